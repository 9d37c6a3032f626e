// npm builds a git dependency from source, and so needs the registry for the build's tools.
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertInstalls, copyOfSources } from './consumer';

test('a local git URL gives a working command and a typed library', () => {
  const cwd = copyOfSources();
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy the sources']]) {
    execFileSync('git', args, { cwd, stdio: 'pipe' });
  }
  assertInstalls(`git+${pathToFileURL(cwd)}`);
});
