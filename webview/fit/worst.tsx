import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { KeptRun } from '../../src/contract/protocol';
import type { WorstFitted } from '../../src/contract/residuals';
import { Ranking } from '../controls/ranking';
import { jumpTo, orders } from '../heatmap/data-axes';
import { formatNumber, formatShare } from '../model/format';
import { nameAt, sidesOf } from '../model/side';
import { ask } from '../state/host';
import { reportSetback } from '../state/job';

export function Worst({ id, run }: KeptRun): JSX.Element {
  const [worst, setWorst] = useState<WorstFitted>();
  useEffect(() => {
    const leaving = new AbortController();
    ask('worstFitted', { runId: id }, leaving).then(setWorst, reportSetback);
    return () => leaving.abort();
  }, [id]);

  return (
    <div class="pair worst">
      {Object.values(sidesOf(run)).map((side) => (
        <Ranking
          headings={[`Worst-fitted ${side.axis}`, 'Share of error', 'Rel. error']}
          entries={(worst?.[side.axis] ?? []).map(({ index, share, relativeError }) => ({
            name: nameAt(side, index),
            size: share,
            figures: [formatShare(share), relativeError === null ? '–' : formatNumber(relativeError, 2)],
            onClick: () => jumpTo(side.axis, orders.value[side.axis]?.indexOf(index) ?? index),
          }))}
        />
      ))}
    </div>
  );
}
