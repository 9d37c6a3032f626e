import { uniformRandom } from '../../src/core/random';

export function noise(seed: number) {
  const uniform = uniformRandom(seed);
  const gaussian = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  function poisson(mean: number) {
    let count = 0;
    for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
    return count;
  }
  return { uniform, gaussian, poisson };
}
