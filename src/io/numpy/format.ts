import { alsoGzipped, startsWith, ZIP_SIGNATURES, type Format } from '../format';

export const NPY: Format = {
  name: 'NumPy array',
  extensions: alsoGzipped('npy'),
  sniff: startsWith('\x93NUMPY'),
  options: ['sampleAxis'],
  load: async () => (await import('./read-npy')).readNpy,
  loadBlocks: async () => (await import('./blocks')).openNpyBlocks,
};

export const NPZ: Format = {
  name: 'NumPy archive',
  extensions: ['npz'],
  sniff: startsWith(...ZIP_SIGNATURES),
  options: ['key', 'sampleAxis'],
  load: async () => (await import('./read-npz')).readNpz,
};
