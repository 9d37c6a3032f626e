import { InputError } from '../../core/errors';
import { throwIfCancelled } from '../../core/monitor';
import { digits } from '../../core/wording';
import { DEEPEST_NESTING, joinKey, nestedTooDeeply, type Entry } from '../containers/catalog';
import type { Group, Node } from './nodes';

const MOST_OBJECTS = 20_000;

/** What a node is to a layout: a matrix, the named nodes to look at within it, or nothing of interest. */
export type Interpreter = (key: string, node: Node) => Entry | Iterable<[string, Node | undefined]> | undefined;

export function* childrenOf(group: Group): Iterable<[string, Node | undefined]> {
  for (const name of group.names) yield [name, group.get(name)];
}

/** Every matrix in the file. Links may form cycles, so each object is opened up once. */
export function findEntries(root: Group, interpret: Interpreter): Entry[] {
  const entries: Entry[] = [];
  const opened = new Set<number>();
  let visits = 0;
  function visit(key: string, node: Node, depth: number): void {
    throwIfCancelled(root.file.monitor);
    if (depth > DEEPEST_NESTING) throw nestedTooDeeply(DEEPEST_NESTING);
    if (++visits > MOST_OBJECTS) {
      throw new InputError(
        `The file holds over ${digits(MOST_OBJECTS)} objects. Save the matrix in a file of its own.`,
      );
    }
    const found = interpret(key, node);
    if (!found) return;
    if ('key' in found) return void entries.push(found);
    if (node.kind === 'link' || opened.has(node.address)) return;
    opened.add(node.address);
    for (const [name, child] of found) if (child) visit(joinKey(key, name), child, depth + 1);
  }
  visit('', root, 0);
  return entries;
}
