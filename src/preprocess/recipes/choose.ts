import type { RecipeChoice } from '../../contract/meaning';
import type { ReadDescription } from '../../contract/reading';
import type { Observations } from '../../core/observations';

export function chooseRecipe(
  { matrix }: Observations,
  { imageShape }: Pick<ReadDescription, 'imageShape'>,
): RecipeChoice {
  const samples = imageShape?.pixels === 'columns' || matrix.rows < matrix.columns ? 'rows' : 'columns';
  return { name: 'none', samples, reason: 'Nothing marks this as a special kind of data.' };
}
