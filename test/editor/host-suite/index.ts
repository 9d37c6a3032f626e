// The entry that VS Code's extension host calls, on the desktop and in code-server alike.
import Mocha from 'mocha';
import { defineTests } from './suite';

/** Its prefix sets the results apart from the editor's own log. */
class Reporter extends Mocha.reporters.Base {
  constructor(runner: Mocha.Runner) {
    super(runner);
    runner.on('pass', ({ title, duration }) => console.log(`[suite] passed: ${title} (${duration} ms)`));
    runner.on('fail', ({ title }, error) => console.log(`[suite] FAILED: ${title}\n${error.stack}`));
  }
}

export function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 120_000, reporter: Reporter });
  defineTests((title, body) => mocha.suite.addTest(new Mocha.Test(title, body)));
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures > 0 ? reject(new Error(`${failures} failed`)) : resolve()));
  });
}
