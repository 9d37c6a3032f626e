export * from '../../src/figures/factor';
