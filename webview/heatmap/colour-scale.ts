export * from '../../src/figures/colour-scale';
