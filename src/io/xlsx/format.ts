import { startsWith, ZIP_SIGNATURES, type Format } from '../format';
import { TABLE_OPTIONS } from '../table/options';

export const XLSX: Format = {
  name: 'Excel workbook',
  extensions: ['xlsx'],
  sniff: startsWith(...ZIP_SIGNATURES),
  options: ['sheet', 'decimal', 'header', 'skipRows', 'belowLimit', ...TABLE_OPTIONS],
  load: async () => (await import('./read-xlsx')).readXlsx,
};
