const REFERENCES = {
  rutter:
    'Rutter CM, Gatsonis CA. A hierarchical regression approach to meta-analysis of diagnostic test accuracy evaluations. Stat Med 2001;20:2865-84.',
  reitsma:
    'Reitsma JB, Glas AS, Rutjes AWS, Scholten RJPM, Bossuyt PM, Zwinderman AH. Bivariate analysis of sensitivity and specificity produces informative summary measures in diagnostic reviews. J Clin Epidemiol 2005;58:982-90.',
  chu: 'Chu H, Cole SR. Bivariate meta-analysis of sensitivity and specificity with sparse data: a generalized linear mixed model approach. J Clin Epidemiol 2006;59:1331-2.',
  harbord:
    'Harbord RM, Deeks JJ, Egger M, Whiting P, Sterne JAC. A unification of models for meta-analysis of diagnostic accuracy studies. Biostatistics 2007;8:239-51.',
  riley:
    'Riley RD, Abrams KR, Sutton AJ, Lambert PC, Thompson JR. Bivariate random-effects meta-analysis and the estimation of between-study correlation. BMC Med Res Methodol 2007;7:3.',
  takwoingi:
    'Takwoingi Y, Guo B, Riley RD, Deeks JJ. Performance of methods for meta-analysis of diagnostic test accuracy with few studies or sparse data. Stat Methods Med Res 2017;26:1896-911.',
  clopper:
    'Clopper CJ, Pearson ES. The use of confidence or fiducial limits illustrated in the case of the binomial. Biometrika 1934;26:404-13.',
  zhou: 'Zhou Y, Dendukuri N. Statistics for quantifying heterogeneity in univariate and bivariate meta-analyses of binary data: the case of meta-analyses of diagnostic accuracy. Stat Med 2014;33:2701-17.',
  deeks:
    'Deeks JJ, Macaskill P, Irwig L. The performance of tests of publication bias and other sample size effects in systematic reviews of diagnostic test accuracy was assessed. J Clin Epidemiol 2005;58:882-93.',
}

type Source = keyof typeof REFERENCES

/** Numbers sources in the order in which they are first cited. */
export class Bibliography {
  private readonly cited: Source[] = []

  cite(...sources: Source[]): string {
    for (const source of sources) if (!this.cited.includes(source)) this.cited.push(source)
    return `[${sources.map((source) => this.cited.indexOf(source) + 1).join(', ')}]`
  }

  list(): string[] {
    return this.cited.map((source, index) => `${index + 1}. ${REFERENCES[source]}`)
  }
}
