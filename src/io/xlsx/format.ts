import { startsWith, ZIP_SIGNATURES, type Format } from '../format';

export const XLSX: Format = {
  name: 'Excel workbook',
  extensions: ['xlsx'],
  sniff: startsWith(...ZIP_SIGNATURES),
  options: ['sheet', 'decimal', 'header', 'labelColumns', 'skipRows'],
  load: async () => (await import('./read-xlsx')).readXlsx,
};
