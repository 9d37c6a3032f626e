// How right the first answer is on public data: npm run bench:answers -- DATA_FOLDER [--only a,b]
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isWanted, publicFile } from './support/inputs';

/** Each file in answers/ exports `measure`, which prints its own table. */
async function main(): Promise<void> {
  if (!publicFile('')) throw new Error('Name the data folder. docs/public-data.md says what it holds.');
  const folder = join(__dirname, 'answers');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.ts') && isWanted(basename(name, '.ts')))) {
    const { measure } = (await import(pathToFileURL(join(folder, file)).href)) as { measure: () => Promise<void> };
    await measure();
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
