import type { JSX } from 'preact';
import { describeData, describeEnding } from '../model/describe';
import { formatCount, formatNumber, formatShare } from '../model/format';
import { describeSolver } from '../model/options';
import { data, fitOptions, inputName, reading, wantedRank } from '../state/inputs';
import { busy, job, panelError, type ActiveJob } from '../state/job';
import { shown } from '../state/runs';

/** One line: what was read, and what came of it. */
export function Summary(): JSX.Element {
  const unread = panelError.value?.stage === 'read' || reading.value !== null;
  const fraction = reading.value ?? (job.value && job.value.fits > 1 ? job.value.fitsDone / job.value.fits : 0);
  return (
    <div class="summary">
      <span>
        <h1>{inputName.value}</h1> <span class="muted">{data.value && !unread && describeData(data.value)}</span>
      </span>
      {/* Progress changes too fast to be read aloud. */}
      <span role="status" aria-busy={busy.value}>
        {job.value ? describeJob(job.value) : <Outcome />}
      </span>
      {busy.value && (
        <div
          class="progress"
          role="progressbar"
          aria-label="Progress"
          aria-valuenow={fraction ? Math.round(100 * fraction) : undefined}
        >
          <div
            class={fraction ? undefined : 'endless'}
            style={{ width: fraction ? `${100 * fraction}%` : undefined }}
          />
        </div>
      )}
    </div>
  );
}

function Outcome(): JSX.Element {
  const run = shown.value?.run;
  if (!run) return <>{panelError.value && (panelError.value.kind === 'cancelled' ? 'Stopped' : 'No result')}</>;
  return (
    <>
      <b title="‖V − WH‖ / ‖V‖">
        Rank {run.w.columns}: relative error {formatNumber(run.relativeError)}
      </b>{' '}
      <span class={run.stopReason === 'converged' ? 'muted' : undefined}>{describeEnding(run)}</span>
    </>
  );
}

function describeJob({ kind, stopping, solver, fitsDone, fits, points }: ActiveJob): string {
  if (stopping) return 'Stopping…';
  if (reading.value !== null) return `Reading… ${reading.value > 0 ? formatShare(reading.value) : ''}`;
  const task = {
    fit: fitOptions.value.onto ? 'Projecting…' : `Fitting rank ${wantedRank.value ?? ''}…`,
    compare: `Comparing solvers… ${solver ? describeSolver(solver) : ''}`,
    survey: 'Trying ranks…',
  }[kind];
  const last = kind === 'survey' ? undefined : points.at(-1);
  const details = [
    fits > 1 && `fit ${Math.min(fits, fitsDone + 1)} of ${fits}`,
    last && `iteration ${formatCount(last.iteration)}`,
    last?.relativeError != null && `error ${formatNumber(last.relativeError, 4)}`,
  ];
  return `${task} ${details.filter(Boolean).join(', ')}`;
}
