import type { TestContext } from 'node:test';
import type { ReadOptions } from '../../src/contract/reading';
import { Session } from '../../src/session/session';
import { tempFile } from './folders';

/** A session that ends with the test. */
export function emptySession(t: TestContext, options?: ConstructorParameters<typeof Session>[0]) {
  const session = new Session(options);
  t.after(() => session.dispose());
  return session;
}

/** A session that has read a new file with this content. */
export async function sessionOn(t: TestContext, content: string, read: ReadOptions = {}) {
  const session = emptySession(t);
  const path = tempFile(content.startsWith('%%MatrixMarket') ? 'data.mtx' : 'data.csv', content);
  return { session, path, info: await session.load({ path }, read) };
}
