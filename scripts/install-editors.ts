// Installs the named releases of code-server ahead of the tests, which would otherwise wait for them.
import { installCodeServer } from './editor/install-code-server';

for (const name of process.argv.slice(2)) installCodeServer(name);
