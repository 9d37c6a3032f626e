/* global process */
process.on('exit', () => process.stderr.write(`${process.resourceUsage().maxRSS * 1024}\n`));
