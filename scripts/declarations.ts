import { posix } from 'node:path';
import ts from 'typescript';

/** Writes the library's types to dist/types: those of src/index.ts, and only the files that they lead to. */
export function buildDeclarations(): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const emitting = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: 'src',
    outDir: 'dist/types',
  };
  const program = ts.createProgram(['src/index.ts'], { ...options, ...emitting });

  const wanted = new Set(['src/index.ts']);
  for (const source of wanted) {
    const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
      ts.sys.writeFile(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith('.')) throw new Error(`The library's types need "${fileName}", which users may lack.`);
        wanted.add(`${posix.join(posix.dirname(source), fileName)}.ts`);
      }
    });
    if (diagnostics.length > 0) throw new Error(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n'));
  }
}
