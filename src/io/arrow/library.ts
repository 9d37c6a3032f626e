export { CompressionType, setCompressionCodec, tableFromIPC, Type } from '@uwdata/flechette';
export { decompressZstd } from 'hyparquet-compressors';
export { decompress as decompressLz4 } from 'lz4js';
