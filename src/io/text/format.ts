import { alsoGzipped, type Format } from '../format';

export const DELIMITED: Format = {
  name: 'Delimited text',
  extensions: alsoGzipped('csv', 'tsv', 'txt', 'dat', 'gct', 'shared'),
  sniff: () => 'possible',
  options: ['delimiter', 'decimal', 'header', 'labelColumns', 'skipRows', 'encoding'],
  load: async () => (await import('./read-delimited')).readDelimited,
};
