import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { showsLevels, showsTexts } from '../driver/drawn';
import { BLOCKS, shares } from '../driver/tables';
import { PYTHON } from '../support/python';
import {
  adapterExtension,
  continueProgram,
  factorizeVariable,
  finishProgram,
  launchFile,
  startDebugging,
} from './support/debugging';
import { sharedEditor, summaryShows } from './support/editor';

const PROGRAM = `import pandas as pd

def main():
    frame = pd.DataFrame(${[BLOCKS.values, BLOCKS.rowLabels, BLOCKS.columnLabels].map((part) => JSON.stringify(part))})
    frame["tissue"] = ["liver", "lung", "skin"] * 4
    before = frame.copy()
    names = [*locals(), *globals()]
    breakpoint()
    untouched = frame.equals(before) and {*locals(), *globals()} == {*names, "names"}
    frame = frame.head(6)
    breakpoint()
    with open("untouched.txt", "w") as file:
        file.write(str(untouched))

main()
`;

const editor = sharedEditor(
  {
    'program.py': PROGRAM,
    ...launchFile({
      type: 'debugpy',
      program: '${workspaceFolder}/program.py',
      cwd: '${workspaceFolder}',
      python: PYTHON,
    }),
  },
  { trusted: true, vsixFiles: [adapterExtension('debugpy', PYTHON, '-m', 'debugpy.adapter')] },
);

editor.test('a right-click on a DataFrame shows its factors with its labels, and again at the next stop', async () => {
  const { workbench } = editor;
  await startDebugging(workbench);
  const panel = await factorizeVariable(workbench, 'frame');
  await panel.setRank(3);
  await showsLevels(panel.figure('H'), shares(BLOCKS.h));
  await showsTexts(panel.figure('W'), ...BLOCKS.rowLabels);
  await showsTexts(panel.figure('H'), ...BLOCKS.columnLabels);

  await continueProgram(workbench);
  await panel.button('Read again').waitFor();
  await panel.button('Read again').click();
  await summaryShows(panel, '6 × 9');

  await finishProgram(workbench);
  assert.equal(readFileSync(editor.path('untouched.txt'), 'utf8'), 'True');
  await panel.setRank(2);
});
