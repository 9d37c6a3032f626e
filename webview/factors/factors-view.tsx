import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import type { KeptRun } from '../../src/contract/protocol';
import { factorsOf } from '../../src/figures/factor';
import { job, outdated } from '../state/job';
import { shown } from '../state/runs';
import { Convergence } from './convergence';
import { FactorHeatmap } from './factor-heatmap';
import './factors.css';

const history = computed(() => {
  const live = outdated.value ? job.value?.points : undefined;
  return live?.length ? live : shown.value?.run.history;
});

const LiveConvergence = (): JSX.Element => <Convergence history={history.value ?? []} />;

export function FactorsView({ run }: KeptRun): JSX.Element {
  const { rows, columns } = factorsOf(run);
  return (
    <div
      class="factors"
      style={{
        '--rank': rows.rank,
        '--height-of-h': `${Math.min(420, (columns.labels ? 250 : 150) + 8 * rows.rank)}px`,
      }}
    >
      <FactorHeatmap factor={rows} />
      <FactorHeatmap factor={columns} />
      <LiveConvergence />
    </div>
  );
}
