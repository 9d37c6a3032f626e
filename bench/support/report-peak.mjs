import process from 'node:process';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) process.on('exit', () => process.stderr.write(`${process.resourceUsage().maxRSS * 1024}\n`));
