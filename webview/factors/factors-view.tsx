import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import type { KeptRun } from '../../src/contract/protocol';
import { factorsOf } from '../../src/figures/factor';
import { drawingOf } from '../../src/figures/drawing-style';
import type { Subject } from '../../src/figures/subject';
import { ComponentsView } from '../components/components-view';
import { showsGallery, subject } from '../components/subject';
import { job, outdated } from '../state/job';
import { shown } from '../state/runs';
import { FACTOR_FORMS, factorsAs } from '../state/view';
import { Convergence } from './convergence';
import { FactorHeatmap } from './factor-heatmap';
import './factors.css';

const history = computed(() => {
  const live = outdated.value ? job.value?.points : undefined;
  return live?.length ? live : shown.value?.run.history;
});

const LiveConvergence = (): JSX.Element => <Convergence history={history.value ?? []} />;

export function FactorsView(kept: KeptRun): JSX.Element {
  return showsGallery.value ? (
    <ComponentsView kept={kept} subject={subject.value as Subject} />
  ) : (
    <Heatmaps {...kept} />
  );
}

export function FactorsSwitch(): JSX.Element {
  return (
    <div class="switch" role="group" aria-label="Show the factors as">
      {FACTOR_FORMS.map((form) => (
        <button aria-pressed={showsGallery.value === (form === 'Components')} onClick={() => (factorsAs.value = form)}>
          {form}
        </button>
      ))}
    </div>
  );
}

function Heatmaps({ run }: KeptRun): JSX.Element {
  const { rows, columns } = factorsOf(run);
  return (
    <div
      class="factors"
      style={{
        '--rank': rows.rank,
        '--height-of-h': `${Math.min(420, (columns.labels ? 250 : 150) + 8 * rows.rank)}px`,
      }}
    >
      {[rows, columns].map((factor) => (
        <FactorHeatmap
          key={factor.axis}
          factor={factor}
          hasMixedUnits={drawingOf(run, factor.axis).style === 'source'}
        />
      ))}
      <LiveConvergence />
    </div>
  );
}
