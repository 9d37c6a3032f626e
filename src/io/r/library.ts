export { default as Bunzip } from 'seek-bzip';
export { XzReadableStream } from 'xz-decompress';
