import type { JSX } from 'preact';
import { RECIPE_LABELS, RECIPES } from '../../src/contract/options/recipe';
import { Dropdown } from '../controls/toolkit';
import { changeRecipe } from '../state/actions';
import { automaticRecipe, fitOptions, hasInput } from '../state/inputs';

/** What the data is fitted as, and the way to the plain fit and back. */
export function RecipeControl(): JSX.Element | null {
  const { recipe = 'auto', onto } = fitOptions.value;
  if (onto || !hasInput.value) return null;
  const found = automaticRecipe.value;
  const automatic = found ? `${RECIPE_LABELS[found]} (automatic)` : RECIPE_LABELS.auto;
  const others = RECIPES.filter((name) => name !== 'auto').map((name): [string, string] => [name, RECIPE_LABELS[name]]);
  const inUse = (recipe === 'auto' ? found : recipe) ?? 'none';
  return (
    <div class="recipe">
      <Dropdown
        label="Recipe"
        value={recipe}
        choices={[['auto', automatic], ...others]}
        onChange={(name) => changeRecipe(name as typeof recipe)}
      />
      {inUse !== 'none' && <Switch to="none" text={RECIPE_LABELS.none} title="Fit the numbers as they stand" />}
      {inUse === 'none' && found && found !== 'none' && (
        <Switch to="auto" text={RECIPE_LABELS.auto} title={`Fit as “${RECIPE_LABELS[found]}”`} />
      )}
    </div>
  );
}

function Switch({ to, text, title }: { to: 'none' | 'auto'; text: string; title: string }): JSX.Element {
  return (
    <button class="link" title={title} onClick={() => changeRecipe(to)}>
      {text}
    </button>
  );
}
