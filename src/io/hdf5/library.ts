// The low-level module of h5wasm's browser build, which sees only the files that it is given. The build resolves the
// name, and moves the WebAssembly into a file of its own.
export { default as createModule } from 'h5wasm/module';
