import type { Format } from '../format';

export const MAT: Format = {
  name: 'MATLAB',
  extensions: ['mat'],
  // The text at the start is only a custom. The reader looks at the version, which follows it.
  sniff: (start) => (/^MATLAB \d\.\d MAT-file/.test(start) ? 'likely' : 'possible'),
  options: ['key', 'sampleAxis'],
  load: async () => (await import('./read-mat')).readMat,
};
