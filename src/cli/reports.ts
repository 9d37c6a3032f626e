// What each subcommand prints. Scripts read the JSON fields: add to them, never rename one.
import { dirname } from 'node:path';
import type { RankSurvey } from '../contract/analysis';
import type { DataInfo, Exported, Run } from '../contract/run';
import { aligned, figure, seconds } from './text';

export interface Report {
  json: object;
  lines: string[];
}

const STOPS: Record<Run['stopReason'], string> = {
  converged: 'converged',
  'target-error': 'reached --target-error',
  'max-iter': 'stopped at --max-iter',
  'max-seconds': 'stopped at --max-seconds',
  stopped: 'interrupted',
};

export function dataReport(data: DataInfo): Report {
  const { rows, columns, head, rowLabels, columnLabels, format, sparse, imageShape, readSeconds } = data;
  const { sum, missing, negative, min, max } = data.summary;
  const { notes } = data.input;
  const corner = head.map((cells, row) => [rowLabels?.[row] ?? '', ...cells.map(figure)]);
  if (columnLabels) corner.unshift(['', ...columnLabels.slice(0, head[0].length)]);
  return {
    json: {
      rows,
      columns,
      sum,
      missing,
      negative,
      min,
      max,
      head,
      format,
      sparse,
      imageShape,
      readSeconds,
      notes,
      rowLabels,
      columnLabels,
    },
    lines: [
      heading(data),
      ...aligned([
        ['range', `${figure(min)} to ${figure(max)}`],
        ['sum', figure(sum)],
        ['missing cells', String(missing)],
        ['negative cells', String(negative)],
      ]),
      '',
      ...aligned(corner),
      ...noteLines(notes),
    ],
  };
}

export function runReport(data: DataInfo, run: Run, exported?: Exported): Report {
  const { rows, columns, readSeconds } = data;
  const { settings, componentNames, shares, stability } = run;
  const notes = [...data.input.notes, ...run.notes, ...(exported?.notes ?? [])];
  const components = componentNames.map((name, k) => [
    name,
    `${(100 * shares[k]).toFixed(1)}%`,
    stability?.components[k].toFixed(3) ?? '',
  ]);
  return {
    json: {
      ...{ rows, columns, rank: settings.rank, ...fitFigures(run), readSeconds, componentNames, shares, notes },
      shared: run.projection?.shared,
      stability: stability && {
        restarts: stability.restarts,
        components: stability.components,
        cophenetic: stability.consensus.cophenetic,
      },
      ...(exported && { out: dirname(exported.runFile), files: exported.files }),
    },
    lines: [
      heading(data),
      ...aligned([
        ['rank', `${settings.rank} (${settings.solver}, ${settings.loss})`],
        ['relative error', figure(run.relativeError)],
        ['objective', figure(run.objective)],
        ['KKT residual', figure(run.kktResidual)],
        ['iterations', `${run.iterations}, ${STOPS[run.stopReason]}`],
        ['time', `${seconds(readSeconds)} reading, ${seconds(run.solveSeconds)} solving`],
        ...(stability
          ? [['cophenetic', `${figure(stability.consensus.cophenetic)} over ${stability.restarts} fits`]]
          : []),
      ]),
      '',
      ...aligned([['component', 'share', stability ? 'stability' : ''], ...components]),
      ...noteLines(notes),
      '',
      exported
        ? `Wrote ${exported.files.join(', ')} to ${dirname(exported.runFile)}`
        : 'Nothing was written. --out DIR saves W and H.',
    ],
  };
}

export function surveyReport(data: DataInfo, survey: RankSurvey): Report {
  const notes = [...data.input.notes, ...survey.notes];
  const scores = survey.scores.map(
    ({ rank, relativeError, heldOutError, heldOutStandardError, stability, cophenetic }) => [
      rank === survey.suggestedRank ? `${rank} *` : String(rank),
      ...[relativeError, heldOutError].map(figure),
      heldOutStandardError.toPrecision(2),
      ...[stability, cophenetic].map((score) => (Number.isFinite(score) ? score.toFixed(3) : '-')),
    ],
  );
  return {
    json: { ...survey, notes },
    lines: [
      heading(data),
      ...aligned([['rank', 'error', 'held-out error', '±', 'stability', 'cophenetic'], ...scores]),
      '',
      `Suggested rank: ${survey.suggestedRank}. ${survey.reason}`,
      ...noteLines(notes),
    ],
  };
}

export function comparisonReport(data: DataInfo, runs: Run[]): Report {
  const notes = [...new Set([...data.input.notes, ...runs.flatMap((run) => run.notes)])];
  const { rank } = runs[0].settings;
  const figures = runs.map((run) => [
    run.settings.solver,
    ...[run.relativeError, run.objective, run.kktResidual].map(figure),
    `${run.iterations}, ${STOPS[run.stopReason]}`,
    seconds(run.solveSeconds),
  ]);
  return {
    json: { rank, runs: runs.map(fitFigures), readSeconds: data.readSeconds, notes },
    lines: [
      `${heading(data)}, at rank ${rank}`,
      ...aligned([['solver', 'relative error', 'objective', 'KKT residual', 'iterations', 'time'], ...figures]),
      ...noteLines(notes),
    ],
  };
}

function fitFigures(run: Run): object {
  const { relativeError, objective, kktResidual, iterations, stopReason, solveSeconds, precision } = run;
  return {
    solver: run.settings.solver,
    relativeError,
    objective,
    kktResidual,
    iterations,
    stopReason,
    precision,
    solveSeconds,
  };
}

function heading({ input, rows, columns, format, sparse }: DataInfo): string {
  return `${input.name}: ${rows} × ${columns} (${format}${sparse ? ', sparse' : ''})`;
}

function noteLines(notes: string[]): string[] {
  return notes.length > 0 ? ['', ...notes.map((note) => `Note: ${note}`)] : [];
}
