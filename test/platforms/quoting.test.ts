// What cmd makes of these lines is tested in other-machines.shared.test.ts.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { commandLine, shellOf, unescapeArguments } from '../../src/results/quoting';
import { AWKWARD_WORDS } from './words';

test('plain values are bare in every shell', () => {
  const words = ['factorize', 'data/v.csv', '--rank', '12', '--alpha-w', '0.5', '--loss', 'kl'];
  for (const shell of ['posix', 'cmd', 'powershell'] as const) {
    assert.equal(commandLine(words, shell), `nmf ${words.join(' ')}`);
  }
  for (const shell of ['cmd', 'powershell'] as const) assert.equal(commandLine(['C:\\v.csv'], shell), 'nmf C:\\v.csv');
});

if (process.platform !== 'win32') {
  test('sh hands over any word unchanged', () => {
    for (const words of [AWKWARD_WORDS, ...AWKWARD_WORDS.map((word) => [word])]) {
      const printed = execFileSync('sh', ['-c', `nmf() { printf '%s\\0' "$@"; }; ${commandLine(words, 'posix')}`]);
      assert.deepEqual(unescapeArguments(printed.toString().split('\0').slice(0, -1)), words);
    }
  });
}

test('for PowerShell, every kind of single quote is doubled, and what could pass for a list or a number is quoted', () => {
  assert.equal(
    commandLine(["C:\\My data\\Bob's ‘$x’.csv", ',', '--missing-value=-9.9', '1e-7', '007', '1.10'], 'powershell'),
    "nmf 'C:\\My data\\Bob''s ‘‘$x’’.csv' ',' '--missing-value=-9.9' '1e-7' '007' '1.10'",
  );
});

test('for PowerShell, no inner quote and nothing that cmd acts on is left to be passed on', () => {
  assert.equal(commandLine(['5" {a}', 'a&b'], 'powershell'), "nmf --escaped '5{22} {7b}a}' 'a{26}b'");
  assert.doesNotMatch(commandLine(AWKWARD_WORDS, 'powershell'), /["%!&|<>^\n\t]|\\'( |$)/);
});

test('a shell is known by its name or its path', () => {
  const programs = {
    cmd: ['cmd', 'C:\\WINDOWS\\System32\\CMD.EXE'],
    powershell: ['pwsh', '/usr/local/bin/pwsh', 'C:\\WINDOWS\\System32\\WindowsPowerShell\\v1.0\\powershell.exe'],
    posix: ['gitbash', 'C:\\Program Files\\Git\\bin\\bash.exe', '/bin/zsh', '/bin/tcsh', 'fish', 'wsl'],
  };
  for (const [shell, names] of Object.entries(programs))
    for (const name of names) assert.equal(shellOf(name), shell, name);
  assert.deepEqual([shellOf('python'), shellOf()], [undefined, undefined]);
});
