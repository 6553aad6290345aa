/** Made-up studies with judgements in MetaDTA's columns and codes: 1 is low, 2 high and 3 unclear. */
export const JUDGED = `author,year,TP,FN,FP,TN,rob_PS,rob_IT,rob_RS,rob_FT,ac_PS,ac_IT,ac_RS,Threshold,Country
Amber,2009,88,12,31,69,1,1,1,1,1,1,1,3.6,Norway
Birch,1998,41,16,9,84,2,1,1,3,1,3,1,10,Spain
Cedar,2014,130,11,70,95,1,1,1,1,2,1,1,3.3,Chile
Daisy,2003,25,9,6,61,2,2,3,1,1,1,3,4.1,Spain
Elder,2011,64,5,44,120,1,1,1,1,1,1,1,3.4,Kenya
Fern,2001,19,8,12,33,3,2,2,2,3,2,1,3.6,
Gorse,2016,97,22,18,140,1,1,1,1,1,1,1,3.9,Japan
Hazel,2006,52,3,58,66,1,3,1,1,1,1,1,3.3,Norway
Iris,2019,73,19,25,101,1,1,1,1,2,1,1,3.8,India
Juniper,1995,30,2,21,24,2,2,1,2,1,2,3,3.2,Chile
Kale,2013,110,35,14,160,1,1,2,1,1,1,1,4.2,Japan
Larch,2021,45,6,37,88,1,1,1,1,1,3,1,3.5,Kenya
`

export const LOW_RISK = ['Amber 2009', 'Cedar 2014', 'Elder 2011', 'Gorse 2016', 'Iris 2019', 'Larch 2021']
export const NOT_LOW_RISK = ['Birch 1998', 'Daisy 2003', 'Fern 2001', 'Hazel 2006', 'Juniper 1995', 'Kale 2013']

const DOMAINS = ['risk of bias', 'indirectness', 'inconsistency', 'imprecision', 'publication bias']

/** One outcome's judgements, in the order of the domains. */
export function graded(outcome, steps, more = {}) {
  return steps.map((each, at) => ({
    outcome,
    domain: DOMAINS[at],
    steps: each,
    reason: each ? `Why ${outcome} ${at}` : '',
    ...more,
  }))
}
