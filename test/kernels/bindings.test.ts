import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync, copyFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import ts from 'typescript';
import { generateBindings } from '../../scripts/kernel-bindings';

const root = mkdtempSync(join(tmpdir(), 'nmf-bindings-'));
after(() => rmSync(root, { recursive: true }));

function generate(source: string) {
  const folder = mkdtempSync(join(root, 'assembly-'));
  copyFileSync('src/kernels/assembly/pointers.ts', join(folder, 'pointers.ts'));
  writeFileSync(join(folder, 'scale.ts'), source);
  return generateBindings(folder);
}

const SOURCE = `
  export function helper(factor: Panels): void {}
  export function scale(task: usize, _scratch: usize, factor: Panels, by: Doubles, rank: usize, clips: bool): void {}`;

test('an exported kernel is all it takes to get an export and a binding that keeps the order of arguments', () => {
  const { entry, bindings } = generate(SOURCE);
  assert.match(entry, /export \{ scale \} from '\.\/scale'/);
  assert.doesNotMatch(entry, /helper/);

  const { outputText } = ts.transpileModule(bindings, { compilerOptions: { module: ts.ModuleKind.CommonJS } });
  const launches: unknown[] = [];
  const bindKernels = new Function('exports', `${outputText}; return bindKernels;`)({});
  const kernels = bindKernels((...launch: unknown[]) => launches.push(launch));
  kernels.scale({ clips: true, rank: 3, by: 256, factor: 128, tasks: 7 });
  assert.deepEqual(launches, [['scale', 7, [128, 256, 3, 1]]]);
});

test('scrambled or missing arguments do not compile', () => {
  const calls = {
    right: 'tasks: 1, factor: panels, by: doubles, rank: 3, clips: true',
    swappedPointers: 'tasks: 1, factor: doubles, by: panels, rank: 3, clips: true',
    pointerAsCount: 'tasks: 1, factor: panels, by: doubles, rank: panels, clips: true',
    countAsPointer: 'tasks: 1, factor: 3, by: doubles, rank: 3, clips: true',
    missing: 'tasks: 1, factor: panels, by: doubles, clips: true',
  };
  copyFileSync('src/kernels/pointers.ts', join(root, 'pointers.ts'));
  writeFileSync(join(root, 'bindings.ts'), generate(SOURCE).bindings);
  const fileOf = (name: string) => join(root, `${name}.ts`);
  for (const [name, args] of Object.entries(calls)) {
    writeFileSync(
      fileOf(name),
      `import type { Kernels } from './bindings';
       import type { Doubles, Panels } from './pointers';
       export const call = (kernels: Kernels, panels: Panels, doubles: Doubles) => kernels.scale({ ${args} });`,
    );
  }
  const names = Object.keys(calls);
  const program = ts.createProgram(names.map(fileOf), { strict: true, types: [], lib: ['lib.es5.d.ts'] });
  const compiles = (name: string) => program.getSemanticDiagnostics(program.getSourceFile(fileOf(name))).length === 0;
  assert.deepEqual(names.filter(compiles), ['right']);
});

test('a parameter of a type that has no binding is refused by name', () => {
  assert.throws(
    () => generate('export function scale(task: usize, scratch: usize, by: v128): void {}'),
    /scale cannot take "by: v128"/,
  );
});
