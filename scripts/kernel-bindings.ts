// Reads the AssemblyScript, and writes the module's list of exports and the TypeScript that calls it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const HEADER = '// Written by `npm run build -- kernels` from the AssemblyScript. Do not edit.';
const SCALARS = ['usize', 'u32', 'i32', 'real', 'f64'];

interface Source {
  /** The file's name without its extension. */
  module: string;
  statements: readonly ts.Statement[];
}

/** From the AssemblyScript type of a parameter to the TypeScript type of its argument. */
type ArgumentTypes = Map<string, string>;

export function generateBindings(folder: string): { entry: string; bindings: string } {
  const sources = readSources(folder);
  const statements = sources.flatMap((source) => source.statements);
  const types = argumentTypes(sources);
  const kernels = statements.filter(isKernel);
  const entry = [
    HEADER,
    "export * from './task-queue';",
    ...sources.flatMap(({ module, statements }) =>
      statements.filter(isKernel).map((kernel) => `export { ${nameOf(kernel)} } from './${module}';`),
    ),
  ];
  const bindings = [
    HEADER,
    "import type { Pointer, Scalar } from './pointers';",
    ...statements.filter(ts.isEnumDeclaration).map(withComment),
    ...statements.filter(isStruct).map(structView),
    'export interface Kernels {',
    ...kernels.map((kernel) => signature(kernel, types)),
    '}',
    'export function bindKernels(launch: (name: keyof Kernels, tasks: number, numbers: number[]) => void): Kernels {',
    '  return {',
    ...kernels.map(binding),
    '  };',
    '}',
  ];
  return { entry: `${entry.join('\n')}\n`, bindings: `${bindings.join('\n')}\n` };
}

/** What each file exports. */
function readSources(folder: string): Source[] {
  const files = readdirSync(folder).filter((file) => file.endsWith('.ts') && !file.endsWith('.generated.ts'));
  return files.sort().map((file) => {
    const text = readFileSync(join(folder, file), 'utf8');
    const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    return { module: file.slice(0, -'.ts'.length), statements: statements.filter(isExported) };
  });
}

function isExported(statement: ts.Statement): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

function isKernel(statement: ts.Statement): statement is ts.FunctionDeclaration {
  if (!ts.isFunctionDeclaration(statement)) return false;
  return /^_?task,_?scratch$/.test(statement.parameters.slice(0, 2).map(nameOf).join());
}

/** A class with an address or a count among its fields is the kernels' own, and no result. */
function isStruct(statement: ts.Statement): statement is ts.ClassDeclaration {
  if (!ts.isClassDeclaration(statement)) return false;
  if (statement.members.some((member) => ts.isPropertyDeclaration(member) && member.type?.getText() === 'usize'))
    return false;
  return ts.getDecorators(statement)?.some((decorator) => decorator.getText() === '@unmanaged') ?? false;
}

function nameOf({ name }: ts.NamedDeclaration): string {
  return name?.getText() ?? '';
}

function commentOf(node: ts.Node): string {
  const comments = ts.getJSDocCommentsAndTags(node).map((comment) => `${comment.getText()}\n`);
  return comments.join('');
}

function withComment(node: ts.Node): string {
  return commentOf(node) + node.getText();
}

function argumentTypes(sources: Source[]): ArgumentTypes {
  const types: ArgumentTypes = new Map(SCALARS.map((name) => [name, 'Scalar']));
  for (const { module, statements } of sources) {
    for (const statement of statements) {
      const isPointer = isStruct(statement) || (module === 'pointers' && ts.isTypeAliasDeclaration(statement));
      if (isPointer) types.set(nameOf(statement), `Pointer<'${nameOf(statement)}'>`);
      else if (ts.isEnumDeclaration(statement)) types.set(nameOf(statement), nameOf(statement));
    }
  }
  return types.set('bool', 'boolean').set('Bytes', 'Pointer');
}

/** A kernel that ignores its task's number is always one task. */
function hasTasks({ parameters }: ts.FunctionDeclaration): boolean {
  return nameOf(parameters[0]) === 'task';
}

function signature(kernel: ts.FunctionDeclaration, types: ArgumentTypes): string {
  const fields = kernel.parameters.slice(2).map((parameter) => {
    const type = types.get(parameter.type?.getText() ?? '');
    if (type) return `${nameOf(parameter)}: ${type}`;
    const known = [...types.keys()].join(', ');
    throw new Error(`The kernel ${nameOf(kernel)} cannot take "${parameter.getText()}". Use one of ${known}.`);
  });
  if (hasTasks(kernel)) fields.unshift('tasks: Scalar');
  return `${commentOf(kernel)}  ${nameOf(kernel)}(args: { ${fields.join('; ')} }): void;`;
}

function binding(kernel: ts.FunctionDeclaration): string {
  const name = nameOf(kernel);
  const tasks = hasTasks(kernel) ? 'args.tasks' : '1';
  const numbers = kernel.parameters
    .slice(2)
    .map((parameter) => `${parameter.type?.getText() === 'bool' ? '+' : ''}args.${nameOf(parameter)}`);
  return `    ${name}: (args) => launch('${name}', ${tasks}, [${numbers.join(', ')}]),`;
}

/** A class that reads the struct's fields in place. */
function structView(struct: ts.ClassDeclaration): string {
  const name = nameOf(struct);
  const getters = struct.members.filter(ts.isPropertyDeclaration).map((field, place) => {
    if (field.type?.getText() !== 'f64') throw new Error(`The field ${name}.${nameOf(field)} must be an f64.`);
    return `${commentOf(field)}  get ${nameOf(field)}(): number { return this.values[${place}]; }`;
  });
  return [
    `${commentOf(struct)}export class ${name} {`,
    `  static readonly BYTES = ${8 * getters.length};`,
    '  private readonly values: Float64Array;',
    `  constructor(buffer: ArrayBufferLike, address: Pointer<'${name}'>) {`,
    `    this.values = new Float64Array(buffer, address, ${getters.length});`,
    '  }',
    ...getters,
    '}',
  ].join('\n');
}
