import type { Constraint } from './constraint';

/**
 * scikit-learn's penalty: alpha·k·(ρ‖X‖₁ + ½(1 − ρ)‖X‖²), where ρ is `l1Ratio` and k is the length of the other factor:
 * m for W (n × r), and n for H (r × m).
 */
export function withElasticNet(
  constraint: Constraint,
  { alpha, l1Ratio, otherLength }: { alpha: number; l1Ratio: number; otherLength: number },
): Constraint {
  const strength = alpha * otherLength;
  return { ...constraint, penalty: { l1: strength * l1Ratio, l2: strength * (1 - l1Ratio) } };
}
