import { alsoGzipped, type Format } from '../format';
import { TABLE_OPTIONS } from '../table/options';

export const DELIMITED: Format = {
  name: 'Delimited text',
  extensions: alsoGzipped('csv', 'tsv', 'txt', 'dat', 'gct', 'shared'),
  sniff: () => 'possible',
  options: ['delimiter', 'decimal', 'header', 'skipRows', 'encoding', 'belowLimit', ...TABLE_OPTIONS],
  load: async () => (await import('./read-delimited')).readDelimited,
};
