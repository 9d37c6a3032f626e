import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findUncertainties } from '../../src/extension/host/neighbours';
import { tempFolder } from '../support/folders';

test("a file's uncertainties are those of the same site, and an uncertainty file has none", async () => {
  const folder = tempFolder();
  const names = [
    'north_con.txt',
    'north_unc.txt',
    'north_unc_eqn.txt',
    'SouthConc.csv',
    'SouthErrors.csv',
    'west.csv',
    'west-unc.png',
  ];
  for (const name of names) writeFileSync(join(folder, name), '');
  assert.equal(await findUncertainties(folder, 'north_con.txt'), join(folder, 'north_unc.txt'));
  assert.equal(await findUncertainties(folder, 'SouthConc.csv'), join(folder, 'SouthErrors.csv'));
  assert.equal(await findUncertainties(folder, 'north_unc.txt'), null);
  assert.equal(await findUncertainties(folder, 'west.csv'), null);
});
