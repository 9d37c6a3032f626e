declare module 'h5wasm/module' {
  export default function createModule(settings: object): Promise<Awaited<typeof import('h5wasm').ready>>;
}
