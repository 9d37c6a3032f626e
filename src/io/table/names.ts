/** What a header says about its column, without a unit in brackets. */
const bare = (name: string): string => name.replace(/[([].*$/s, '').trim();

export function isIdName(name: string): boolean {
  return (
    /^(#|id|idx|index|nr\.?|no\.|row|rank|unnamed: ?0|sample|subject|patient|gene|entrez|(\w+[ _.]|gene|entrez|sample|row|user|item)id|\w+[ _.](no|nr)\.?)$/i.test(
      bare(name),
    ) || /^([a-z]+I[Dd]|No)$/.test(name)
  );
}

export function isDateName(name: string): boolean {
  return /^(date|datum|date[ _]?time|timestamp)$/i.test(bare(name));
}

export function isAxisName(name: string): boolean {
  return (
    isDateName(name) ||
    /^(wave[ _]?(length|number)s?|lambda|raman[ _]shift|m\/?z|nm|ppm|cm-1|2[ -]?theta|energy|channel|freq(uency)?|time|year)([ _/](nm|s|ms|min|h|hz|ev|kev|cm-1))?$/i.test(
      bare(name),
    )
  );
}

export function isLabelName(name: string): boolean {
  return /^((\w+ )?name|label|country|region|state|city|site|station|species|term|word|feature|symbol|type|category)s?$/i.test(
    bare(name),
  );
}

export function isPositionName(name: string): boolean {
  return /^((chrom)?(start|end)|pos(ition)?|lat(itude)?|lon(g|gitude)?)$/i.test(bare(name));
}

export function isChromosomeName(name: string): boolean {
  return /^#?(chr|chrom|chromosome|seqnames?)([ _]name)?$/i.test(bare(name));
}

/** The name with each number as #, which samples in a series have in common. */
export function templateOf(name: string): string {
  return name.replace(/\d+(\.\d+)?(e[+-]?\d+)?/gi, '#');
}

export function isRemarkName(name: string): boolean {
  return /^(note|comment|remark|description|flag)s?$/i.test(bare(name));
}

export function isTotalName(name: string): boolean {
  return /^((grand |sub ?)?total[es]?|sum(me|a)?|somme|gesamt|totaal|all|合计|合計|итого)\s*:?$/i.test(bare(name));
}

export function isSummaryName(name: string): boolean {
  return isTotalName(name) || /^(mean|average|median|std|sd|stdev)\s*:?$/i.test(bare(name));
}

export function looksLikeUnit(cell: string): boolean {
  return /^[([].*[)\]]$|[/%°µμ]|^(units?|[kmcn]?[gmsl]|pp[mbt]|min|h|hz|a\.?u\.?|counts?|-)$/i.test(cell);
}
