// The entry for hosts that forbid compiling WebAssembly at run time. Its bundle holds no copy of the core.
export * from './index.js';
export { setCoreModule } from './core/module.js';
