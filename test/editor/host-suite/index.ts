// The entry that VS Code's extension host calls, on the desktop and in code-server alike.
import Mocha from 'mocha';
import { defineTests } from './suite';

export function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 240_000, color: false });
  defineTests((title, body) => mocha.suite.addTest(new Mocha.Test(title, body)));
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures > 0 ? reject(new Error(`${failures} failed`)) : resolve()));
  });
}
