// Written by `node js/tools/types.mjs` from the jobs' descriptions. A key may be added, but never changed or removed.
import type { Diagnostic } from "./api.js";

export const JOB_NAMES: readonly string[] = [
  "describe",
  "convert",
  "init",
  "translate",
  "check",
  "train",
  "search",
  "hmm",
  "cluster",
  "score",
  "assess",
  "decode",
  "forecast",
  "sample",
  "fisher",
  "evaluate",
  "classify_train",
  "classify_predict",
  "prism",
  "lpad_query",
  "lpad_sample",
  "lpad_score",
  "lpad_learn",
];

export const DEFAULT_LIMITS: Limits = { file_megabytes: 500, nesting: 10000, states: 200000, memory_megabytes: 600 };

export interface Jobs {
  describe: { request: DescribeRequest; result: DescribeResult; progress: never };
  convert: { request: ConvertRequest; result: ConvertResult; progress: never };
  init: { request: InitRequest; result: InitResult; progress: never };
  translate: { request: TranslateRequest; result: TranslateResult; progress: never };
  check: { request: CheckRequest; result: CheckResult; progress: never };
  train: { request: TrainRequest; result: TrainResult; progress: TrainProgress };
  search: { request: SearchRequest; result: SearchResult; progress: SearchProgress };
  hmm: { request: HmmRequest; result: HmmResult; progress: FitProgress };
  cluster: { request: ClusterRequest; result: ClusterResult; progress: FitProgress };
  score: { request: ScoreRequest; result: ScoreResult; progress: never };
  assess: { request: AssessRequest; result: AssessResult; progress: never };
  decode: { request: DecodeRequest; result: DecodeResult; progress: never };
  forecast: { request: ForecastRequest; result: ForecastResult; progress: never };
  sample: { request: SampleRequest; result: SampleResult; progress: never };
  fisher: { request: FisherRequest; result: FisherResult; progress: never };
  evaluate: { request: EvaluateRequest; result: EvaluateResult; progress: EvaluateProgress };
  classify_train: { request: ClassifyTrainRequest; result: ClassifyTrainResult; progress: never };
  classify_predict: { request: PredictRequest; result: PredictResult; progress: never };
  prism: { request: PrismRequest; result: PrismResult; progress: PrismProgress };
  lpad_query: { request: LpadQueryRequest; result: LpadQueryResult; progress: never };
  lpad_sample: { request: LpadSampleRequest; result: LpadSampleResult; progress: never };
  lpad_score: { request: LpadScoreRequest; result: LpadScoreResult; progress: never };
  lpad_learn: { request: LpadLearnRequest; result: LpadLearnResult; progress: LpadLearnProgress };
}

export interface Limits {
  /** Of one file, also after gunzip. Default: 500. */
  file_megabytes?: number;
  /** The depth of a term. That is, the brackets and operators that are open at once. Default: 10000. */
  nesting?: number;
  /** Ground states at one position of a sequence. Default: 200000. */
  states?: number;
  /** Of the data, and of a model grounded on it. Default: 600. */
  memory_megabytes?: number;
}

export interface Binning {
  /** A column; "steps" for all steps of a sequence a row; or "he:2" for an argument of a predicate. */
  column?: string;
  /** Or "width". Default: "quantile". */
  method?: string;
  /** Default: 4. */
  count?: number;
  /** The largest number of each class but the last, ascending. Unset: found from the data. */
  edges?: number[] | null;
}

export interface ImportOptions {
  /** The files' format. It is detected from each file's content, unless you choose. One of "seq", "xes", "xlsx", "json", "conllu", "greenberg", "zsh", "fish", "dssp", "mmcif", "pdb", "stockholm", "clustal", "fasta", "dot-bracket", "bpseq", "ct", "spmf", "pautomac", "abbadingo", "history", "powershell", "bash", "conll", "table", "text". */
  format?: string | null;
  /** What gives a sequence its class. One of "content", "file", "folder", "none". */
  label_from?: string | null;
  /** Numbers to classes: crp=4 (quantiles), crp=width:4 or crp=edges:10,100. In JSON, each is an object. */
  bins?: Binning[] | null;
  /** The text's encoding, such as windows-1251 or shift_jis. */
  encoding?: string | null;
  /** It is saved only where the versions read the data differently. 1 reads files as the first release did, with fewer guesses. */
  reading_version?: number | null;
  /** The sheet of a workbook, by its name or number. */
  sheet?: string | null;
  /** What the rows hold. One of "events", "sequences", "structures", "rna". */
  layout?: string | null;
  /** Between cells: a character, tab or blanks. */
  separator?: string | null;
  /** The line with the names; 0 is none. */
  header_line?: number | null;
  /** How to read a number such as 1,234. One of "point", "comma". */
  decimal?: string | null;
  /** How to read a date such as 03/04/05. One of "dmy", "mdy", "ymd". */
  date_order?: string | null;
  /** Cells that count as empty. Default: NA,N/A,#N/A,NULL,NaN. */
  missing?: string[] | null;
  /** The column that names the sequence. */
  id_column?: string | null;
  /** The column with the sequence's class. */
  label_column?: string | null;
  /** The column with a count or a survey weight. */
  weight_column?: string | null;
  /** Orders the events: one column, or date and time. With none, the order of the rows counts. */
  time_columns?: string[] | null;
  /** How the rows run, for events with the same time or none. One of "oldest-first", "newest-first". */
  row_order?: string | null;
  /** Repeat each row's atom for every period from its time up to this column's. */
  end_column?: string | null;
  /** One step of a spell between dates. One of "day", "week", "month", "year". */
  period?: string | null;
  /** The rows to keep, where an activity has a start and a complete row. One of "complete", "all". */
  lifecycle?: string | null;
  /** The column that says what happened. */
  activity_column?: string | null;
  /** Columns that become the atom's arguments. */
  argument_columns?: string[] | null;
  /** The steps, where a row is a sequence. They are columns or ranges. The range t1..t9 has an end, and t1.. has none. */
  step_columns?: string[] | null;
  /** The column that has a whole sequence in each cell. */
  sequence_column?: string | null;
  /** How a line or a cell becomes atoms: words, letters, numbers, arrows, list, spells, tab, or a separator such as - or |. */
  split?: string | null;
  /** Columns of codes, where 1.10 is not 1.1; or steps. */
  text_columns?: string[] | null;
  /** The column of DSSP codes, or of dots and brackets. */
  structure_column?: string | null;
  /** A name for every atom, whose first argument is then the activity or step. */
  predicate?: string | null;
  /** What a command becomes. One of "command", "directory", "paths". */
  shell_form?: string | null;
  /** A pause of more seconds begins a new sequence. */
  pause?: number | null;
  /** Keep only this command and those that follow it. */
  keep_after?: string | null;
  /** How many commands to keep after it. */
  keep_next?: number | null;
  /** How an RNA structure becomes atoms. One of "chain", "tree". */
  rna_form?: string | null;
}

export interface DescribeRequest {
  /** Files or folders of sequences. */
  data: string[];
  import?: ImportOptions;
  /** Read the data as this model does. */
  model?: string;
}

export interface LengthCount {
  length: number;
  count: number;
}

export interface NamedCount {
  name: string;
  count: number;
}

export interface PredicateSummary {
  /** "he/2" */
  name: string;
  count: number;
  /** For each argument. */
  distinct_values: number[];
  example: string;
}

export interface DescribeResult {
  sequences: number;
  atoms: number;
  distinct_atoms: number;
  /** Shortest first. */
  lengths: LengthCount[];
  /** Most frequent first, without the unlabelled. */
  labels: NamedCount[];
  /** Most frequent first. */
  predicates: PredicateSummary[];
  formats: string[];
  /** Such as months, by position, where a table names them. */
  step_names: string[];
  /** With what was guessed, as a model would save it. */
  import: ImportOptions;
  /** Warnings and notes from reading. */
  diagnostics: Diagnostic[];
}

export interface ConvertRequest {
  /** Files or folders of sequences. */
  data: string[];
  import?: ImportOptions;
  /** Read the data as this model does. */
  model?: string;
}

export interface ConvertResult {
  /** A .seq file. */
  text: string;
  sequences: number;
  atoms: number;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface InitRequest {
  /** Files or folders of sequences. */
  data: string[];
  /** Values of the hidden argument; 1 is none. With a state argument, it is 1 unless given. Default: 2. */
  hidden?: number | null;
  /** Left-to-right blocks of positions; 1 is none. Each has its own probabilities, so that the beginning of a sequence can differ from its end. Default: 1. */
  blocks?: number;
  /** Model the sequences' lengths too. */
  end?: boolean;
  /** For the noise that tells hidden values apart. Default: 1. */
  seed?: number;
  import?: ImportOptions;
  /** Instead list the data's values in this model's open domains. */
  model?: string;
  /** Make this argument the state, as w:1 for w(Tag, Word). */
  state_argument?: string;
  /** With that, judge new words by their shape and ending. */
  spelling?: boolean;
}

export interface InitResult {
  /** A .lohmm file. */
  text: string;
  transitions: number;
  free_parameters: number;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface TranslateRequest {
  /** A model, a grammar in Greibach form, or an HMM. */
  model: string;
  /** The form to write. One of "lohmm", "moore", "flat", "prism", "hmm". Default: "lohmm". */
  to?: string;
  /** Of a Moore or a flat form, or the entries of a matrix. Default: 100000. */
  max_transitions?: number;
}

export interface HmmMatrices {
  states: string[];
  symbols: string[];
  initial: number[];
  transitions: number[][];
  emissions: number[][];
}

export interface TranslateResult {
  /** A .lohmm file, a PRISM program or an HMM. */
  text: string;
  /** "lohmm", "grammar" or "hmm". */
  from: string;
  /** The input has the form already, and `text` is its own. */
  unchanged: boolean;
  transitions: number;
  free_parameters: number;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
  /** For the form "hmm". */
  hmm: HmmMatrices | null;
}

export interface CheckRequest {
  /** A .lohmm file. */
  model: string;
  /** Files or folders of sequences that must be possible. */
  data?: string[];
  /** Add the missing greatest lower bounds first. */
  fix?: boolean;
  import?: ImportOptions;
}

export interface TransitionView {
  /** "head <- body emits output" */
  clause: string;
  probability: number;
  frozen: boolean;
  line: number;
}

export interface BodyView {
  body: string;
  transitions: TransitionView[];
}

export interface SelectionView {
  /** "emacs/2" */
  predicate: string;
  /** From 1. */
  argument: number;
  domain: string;
  /** "_" stands for an open domain's other values. */
  values: string[];
  probabilities: number[];
}

export interface ModelView {
  bodies: BodyView[];
  /** Those that some transition draws from. */
  selections: SelectionView[];
  transitions: number;
  free_parameters: number;
  has_end: boolean;
}

export interface ProgramView {
  kind: string;
  clauses: number;
  /** Of switches. */
  declarations: number;
}

export interface CheckResult {
  /** No diagnostic is an error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** `fix` would mend some of the errors. */
  fixable: boolean;
  /** With `fix`: the text that was checked. */
  fixed_text: string | null;
  /** None if the model has errors. */
  model: ModelView | null;
  /** In its place, for a file named *.psm. */
  program: ProgramView | null;
}

export interface TrainRequest {
  /** A .lohmm file. */
  model: string;
  /** Files or folders of sequences. */
  data: string[];
  /** The most Baum-Welch updates in one run. Default: 1000. */
  iterations?: number;
  /** Stop at a smaller gain; 0 makes every update. The gain is in penalised log-likelihood. Default: 0.1. */
  tolerance?: number;
  /** Added to every expected count; the default yields to a model's own smoothing. The models that lohmm makes have their own. With 0, training finds the plain maximum likelihood. Default: 1. */
  pseudocount?: number | null;
  /** Further runs from random probabilities. They escape a poor local optimum. The best run is kept. Default: 0. */
  restarts?: number;
  /** Start the first run at random too. */
  random_start?: boolean;
  /** Leave as they are: transitions, selections, or one selection, such as emacs/2:1. */
  freeze?: string[];
  /** Set sequences aside, to stop early on them. Training stops when their likelihood no longer rises, and the best run is chosen by it. Default: 0. */
  holdout?: number;
  /** Stop early on these instead. */
  validation?: string[];
  /** Updates to wait for a better held-out figure. Default: 10. */
  patience?: number;
  /** Leave out what the model cannot emit. */
  skip_impossible?: boolean;
  /** For random starts and the choice of held-out sequences. Default: 1. */
  seed?: number;
  /** Threads to use at most; 0 is one a core. Default: 0. */
  threads?: number;
  import?: ImportOptions;
}

export interface TrainRun {
  history: number[];
  /** Empty without held-out data; none where a held-out sequence is impossible. */
  heldout_history: (number | null)[];
}

export interface TrainResult {
  /** The model's file with the trained probabilities. */
  text: string;
  /** Of that model, on the sequences trained on. */
  loglik: number;
  /** Of the best run. */
  history: number[];
  heldout_loglik: number | null;
  training_atoms: number;
  heldout_atoms: number;
  /** The updates that led to the model. */
  iterations: number;
  /** Why the best run ended: "converged", "iterations" or "heldout"; or "stopped" by the caller. */
  stop_reason: string;
  free_parameters: number;
  aic: number;
  bic: number;
  runs: TrainRun[];
  /** An index into `runs`. */
  best_run: number;
  /** Impossible sequences, counted from 1. */
  skipped: number[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface TrainProgress {
  /** So far; the last is under way. */
  runs: TrainRun[];
  /** An estimate of the work done, from 0 to 1. */
  fraction: number;
}

export interface SearchRequest {
  /** Start SAGEM here, not at the data's most general model. */
  model?: string;
  /** Files or folders of sequences. */
  data: string[];
  /** The search. The automatic choice is SAGEM if a model or any of SAGEM's own options is given. One of "auto", "predictive", "sagem". Default: "auto". */
  method?: string;
  /** The most general model's states hold the previous command. */
  remember?: boolean;
  /** Values of the most general model's hidden argument; 1 for none. Default: 2. */
  hidden?: number | null;
  /** Model where sequences end too. */
  end?: boolean;
  /** What SAGEM maximises. One of "mdl", "bic", "heldout". Default: mdl. */
  score?: string | null;
  /** Set sequences aside, to report or score on. They are never trained on. The held-out score selects on them, and takes a fifth if none are set aside. Default: 0. */
  holdout?: number;
  /** The changes that SAGEM may try. One of "extended", "minimal". Default: extended. */
  moves?: string | null;
  /** Score each neighbour by EM on the data: far slower. */
  naive?: boolean;
  /** How SAGEM fits a neighbour to the counts. One of "em", "gradient". Default: em. */
  m_step?: string | null;
  /** Models that SAGEM follows at once; 1 is greedy. Default: 1. */
  beam?: number | null;
  /** Further runs of SAGEM from random probabilities. Default: 0. */
  restarts?: number | null;
  /** The most moves in one run of SAGEM. Default: 200. */
  max_moves?: number | null;
  /** The best model of at most this size. It does not go with SAGEM. */
  max_transitions?: number | null;
  /** Time budget; 0 for about 10, or none in SAGEM. With 0, the search from the data alone does a fixed amount of work. Default: 0. */
  seconds?: number;
  /** Added to every expected count. So nothing unseen becomes impossible. With 0, training finds the plain maximum likelihood. Default: 1. */
  pseudocount?: number | null;
  /** Leave out what the start model cannot emit. */
  skip_impossible?: boolean;
  /** For random starts and the choice of held-out sequences. Default: 1. */
  seed?: number;
  /** Threads to use at most; 0 is one a core. Default: 0. */
  threads?: number;
  import?: ImportOptions;
}

export interface SearchCandidate {
  kind: string;
  clause: string;
  sentence: string;
  /** An estimate. */
  gain: number;
}

export interface SearchStep {
  /** "start"; then of SAGEM "train", "add", "exception", "split", "remove", "generalise" or "merge", and of the predictive search "rules", "mixture" or "states". */
  kind: string;
  /** The transition or bodies that the move is about; may be empty. */
  clause: string;
  /** Terms in it stand between backquotes. */
  sentence: string;
  /** In the score, or for the predictive search in held-out log-likelihood. */
  gain: number;
  /** None if a held-out sequence is impossible. */
  score: number | null;
  loglik: number;
  transitions: number;
  /** Of the predictive search, as in its path. */
  heldout_logloss: number | null;
  runners_up: SearchCandidate[];
}

export interface SearchPoint {
  transitions: number;
  /** On that part. None if the data is too small to part. */
  heldout_logloss: number | null;
  description: string;
}

export interface SearchFinding {
  /** Terms in it stand between backquotes. */
  sentence: string;
  /** In log-likelihood, on the data that it was found in. */
  gain: number;
  /** The predictions that it applies to. */
  count: number;
}

export interface PartAccuracy {
  /** "predicate", or an argument as "cmd/2:1". */
  name: string;
  predictions: number;
  logloss: number | null;
  top1: number;
  top5: number;
}

export interface Accuracy {
  /** "model", "bigram", "trigram" or "5-gram". */
  name: string;
  predictions: number;
  logloss: number | null;
  top1: number;
  top5: number;
  parts: PartAccuracy[];
}

export interface SearchResult {
  /** "predictive" or "sagem". */
  method: string;
  /** The best model, as a .lohmm file. */
  text: string;
  /** On the sequences searched on. */
  loglik: number;
  /** Of the predictive search, the score "mdl". */
  score: number | null;
  transitions: number;
  free_parameters: number;
  /** From the trained start, without their texts. */
  steps: SearchStep[];
  /** Each model that beat all smaller ones, from the smallest up. */
  path: SearchPoint[];
  /** What the model has learned, the largest gains first. */
  findings: SearchFinding[];
  /** How it predicts the sequences of `holdout`. Without those, the predictive search gives its choice before the last fit, on data that it was chosen by. */
  heldout: Accuracy | null;
  /** N-grams, trained and judged on the same data. */
  baselines: Accuracy[];
  training_atoms: number;
  heldout_atoms: number;
  heldout_loglik: number | null;
  start_heldout_loglik: number | null;
  /** "converged", "moves", "time" or "stopped". */
  stop_reason: string;
  /** Impossible sequences, counted from 1. */
  skipped: number[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface SearchProgress {
  first_step: number;
  steps: SearchStep[];
  seconds: number;
}

export interface HmmRequest {
  /** Files or folders of sequences. */
  data: string[];
  /** The number of states, or a range to choose from. Default: "1..8". */
  states?: number | string;
  /** No state leads back to an earlier one. */
  left_to_right?: boolean;
  /** Model the sequences' lengths too. */
  end?: boolean;
  /** Choose by the loss on this share of the sequences, not by BIC. The choice is then fitted again, to all of them. Default: 0. */
  holdout?: number;
  /** For the starts and the choice of held-out sequences. Default: 1. */
  seed?: number;
  /** Threads to use at most; 0 is one a core. Default: 0. */
  threads?: number;
  import?: ImportOptions;
}

export interface Starts {
  tried: number;
  /** The best of them, which were run to the end. */
  finished: number;
  /** Those of these that reached the best log-likelihood. */
  agreed: number;
}

export interface WeightedTerm {
  term: string;
  probability: number;
}

export interface HmmState {
  name: string;
  /** Of all atoms. */
  share: number;
  /** The probability that it emits the first atom. */
  initial: number;
  /** The probability that it leads to itself. */
  stay: number;
  /** By channel. */
  emits: WeightedTerm[][];
  /** The other states that it leads to, and "end". */
  next: WeightedTerm[];
}

export interface HmmCandidate {
  states: number;
  loglik: number;
  free_parameters: number;
  bic: number;
  heldout_logloss: number | null;
  starts: Starts;
}

export interface ChainBaseline {
  loglik: number;
  free_parameters: number;
  bic: number;
  heldout_logloss: number | null;
}

export interface HmmResult {
  /** A .lohmm file. */
  text: string;
  /** Of that model, on all the data. */
  loglik: number;
  states: number;
  free_parameters: number;
  bic: number;
  starts: Starts;
  /** In the order of the file. */
  summary: HmmState[];
  candidates: HmmCandidate[];
  chain: ChainBaseline;
  /** "converged", or "stopped" by the caller. */
  stop_reason: string;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface FitProgress {
  /** The states or the clusters of the candidate under way. */
  size: number;
  /** An estimate of the work done, from 0 to 1. */
  fraction: number;
}

export interface ClusterRequest {
  /** Files or folders of sequences. */
  data: string[];
  /** The number of clusters, or a range to choose from. Default: "1..6". */
  clusters?: number | string;
  /** Each is an HMM with so many states, and not a Markov chain. */
  states?: number | null;
  /** Each is a copy of this model instead. */
  model?: string;
  /** No state of an HMM leads back to an earlier one. */
  left_to_right?: boolean;
  /** Model the sequences' lengths too. */
  end?: boolean;
  /** For the starts. Default: 1. */
  seed?: number;
  /** Threads to use at most; 0 is one a core. Default: 0. */
  threads?: number;
  import?: ImportOptions;
}

export interface TypicalSequence {
  /** Counted from 1. */
  sequence: number;
  /** In brief: "a*3 b" is three of a, and then b. */
  atoms: string;
}

export interface TellingTransition {
  /** None for the start of a sequence. */
  from: string | null;
  to: string;
  /** In the cluster. */
  count: number;
  /** Of `to` after `from`, in the cluster. */
  probability: number;
  /** And in the others; none if they never have `from`. */
  elsewhere: number | null;
}

export interface ClusterSummary {
  /** Its probability before a sequence is seen. */
  share: number;
  /** The sequences for which it is the likeliest. */
  size: number;
  typical: TypicalSequence[];
  telling: TellingTransition[];
}

export interface ClusteredSequence {
  id: string;
  label: string;
  /** The likeliest, counted from 1. */
  cluster: number;
  /** Of that one. */
  probability: number;
  /** Of each. */
  probabilities: number[];
}

export interface LabelClusters {
  label: string;
  /** By cluster: the total weight of its sequences with this label. */
  counts: number[];
}

export interface ClusterCandidate {
  clusters: number;
  loglik: number;
  free_parameters: number;
  bic: number;
  /** An estimate of the log marginal likelihood. The highest is chosen. */
  evidence: number;
  starts: Starts;
}

export interface ClusterResult {
  /** A .lohmm file of the whole mixture. */
  text: string;
  /** Of that model. */
  loglik: number;
  clusters: number;
  free_parameters: number;
  bic: number;
  starts: Starts;
  /** From the largest share down. */
  summary: ClusterSummary[];
  sequences: ClusteredSequence[];
  labels: LabelClusters[];
  candidates: ClusterCandidate[];
  /** "converged", or "stopped" by the caller. */
  stop_reason: string;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface ScoreRequest {
  /** A .lohmm file. */
  model: string;
  /** Files or folders of sequences. */
  data: string[];
  /** Threads to use at most; 0 is one a core. Default: 0. */
  threads?: number;
  import?: ImportOptions;
  /** How many of the most unusual sequences to list. Default: 10. */
  unusual?: number;
  /** Give the loss of each single atom too. */
  surprises?: boolean;
  /** With "csv", the result has a table as its text. */
  format?: string;
}

export interface Impossibility {
  /** The first atom that fails, from 1; length + 1 if the run cannot end. */
  position: number;
  reason: string;
}

export interface SequenceScore {
  id: string;
  label: string;
  length: number;
  loglik: number | null;
  impossible: Impossibility | null;
  weight: number;
  /** Minus the log-likelihood for each prediction: each atom, and the end if the model has one. */
  logloss: number | null;
  /** With `surprises`: minus the log-probability of each prediction, given the atoms before it. They stop before one that is impossible. */
  surprises: number[];
}

export interface ScoreResult {
  /** Each sequence counts by its weight. None, like the other totals, if any is impossible. */
  loglik: number | null;
  atoms: number;
  free_parameters: number;
  aic: number | null;
  bic: number | null;
  sequences: SequenceScore[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
  logloss: number | null;
  /** Sequences counted from 1: the impossible ones, and then those with the highest log-loss. */
  unusual: number[];
  /** With `format`, a row for each sequence. */
  text: string;
}

export interface AssessRequest {
  /** A .lohmm file. */
  model: string;
  /** Files or folders of sequences. */
  data: string[];
  /** Train n-gram baselines on this. */
  training?: string[];
  /** Threads to use at most; 0 is one a core. Default: 0. */
  threads?: number;
  import?: ImportOptions;
}

export interface AssessResult {
  /** Each atom is one, and so is each end in a model with `end`. */
  predictions: number;
  /** Minus the log-likelihood for each prediction. None if a sequence is impossible. */
  logloss: number | null;
  /** The share of predictions where the truth is the likeliest. */
  top1: number;
  /** And where it is among the five likeliest. */
  top5: number;
  /** Empty if no atom has arguments. */
  parts: PartAccuracy[];
  baselines: Accuracy[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface DecodeRequest {
  /** A .lohmm file. */
  model: string;
  /** Files or folders of sequences. */
  data: string[];
  /** Decode only this sequence, counted from 1. */
  sequence?: number | null;
  /** Find the best states and transitions together. */
  transitions?: boolean;
  /** Give the distribution of the state at each step. */
  posteriors?: boolean;
  /** Give so many of the likeliest atoms to come next. Default: 0. */
  next?: number;
  import?: ImportOptions;
  /** With "csv", the result has a table as its text. */
  format?: string;
}

export interface NextAtoms {
  /** Likeliest first. */
  atoms: WeightedTerm[];
  /** The probability that the sequence stops here. */
  end: number;
}

export interface DecodedSequence {
  id: string;
  label: string;
  /** Of the best path together with the atoms. */
  logprob: number | null;
  impossible: Impossibility | null;
  /** With missing values filled in. */
  atoms: string[];
  /** Length + 1 of them: atom t comes between t and t + 1. */
  states: string[];
  /** With `transitions`: the clause that leads to each state, then that of a silent `end`. Silent transitions on the way stand before it, each followed by "; ". */
  transitions: string[];
  /** With `posteriors`: for each entry of `states`, the distribution there, likeliest first. A value that is drawn but never read shows as `_`, unless its domain is small. */
  posteriors: WeightedTerm[][];
  /** With `next`, also for a sequence that is only unfinished. */
  next: NextAtoms | null;
}

export interface DecodeResult {
  /** The total; none if any sequence is impossible. */
  logprob: number | null;
  sequences: DecodedSequence[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
  /** The state that goes with an atom is the one after it in `states`, and not the one before. */
  emits_on_arrival: boolean;
  /** With `format`, a row for each atom. */
  text: string;
}

export interface ForecastRequest {
  /** A .lohmm file. */
  model: string;
  /** Sequences to go on from. */
  data?: string[];
  /** Go on from these atoms, as in 'cd(src) ls'. */
  prefix?: string;
  /** How many atoms to look ahead. Default: 5. */
  steps?: number;
  /** How many atoms and continuations to give. Default: 5. */
  top?: number;
  import?: ImportOptions;
}

export interface ForecastStep {
  /** Likeliest first. A `_` is any one unlisted value. */
  atoms: WeightedTerm[];
  /** The probability that the sequence is over before it. */
  ended: number;
  /** False if it is estimated from sampled runs. */
  exact: boolean;
}

export interface ForecastRun {
  atoms: string[];
  /** The sequence ends after them. */
  ends: boolean;
  probability: number;
}

export interface SequenceForecast {
  id: string;
  label: string;
  length: number;
  /** There is then no forecast. */
  impossible: Impossibility | null;
  /** The first is for the next atom. */
  ahead: ForecastStep[];
  /** Likeliest first. */
  continuations: ForecastRun[];
}

export interface ForecastResult {
  sequences: SequenceForecast[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface SampleRequest {
  /** A .lohmm file. */
  model: string;
  /** Sequences to draw. Default: 10. */
  count?: number;
  /** Atoms in each sequence [20]; for a model with `end`, the most that one may have [100000]. A longer run is drawn again. A prefix is not counted. */
  length?: number | null;
  /** The same seed gives the same sequences. Default: 1. */
  seed?: number;
  /** Go on from these atoms, as in 'cd(src) ls'. */
  prefix?: string;
}

export interface SampleResult {
  /** A .seq file. */
  text: string;
  sequences: number;
  atoms: number;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface FisherRequest {
  /** A .lohmm file, taken as it is: train it first. */
  model: string;
  /** Files or folders of sequences. */
  data: string[];
  import?: ImportOptions;
  /** By the Fisher information. One of "none", "diagonal". Default: "none". */
  scaling?: string;
  /** Compute the kernel matrix. One of "none", "linear", "gaussian". Default: "none". */
  kernel?: string;
  /** 1 / the mean squared distance if left out. */
  gamma?: number | null;
  /** Of a file's text, which the result then has. One of "none", "csv", "libsvm". Default: "none". */
  format?: string;
}

export interface FisherResult {
  parameters: string[];
  /** A row a sequence; none for an impossible one. */
  scores: (number[] | null)[];
  /** Over the possible sequences. */
  kernel: number[][];
  gamma: number | null;
  /** The kernel matrix if there is one, and otherwise the scores, of the possible sequences. */
  text: string;
  /** In libsvm's format, label i is entry i - 1; 0 is none. */
  classes: string[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface AllpadOptions {
  /** What the choice of clauses aims at. One of "likelihood", "paper", "exact". Default: "likelihood". */
  objective?: string;
  /** How the heads for a body are found. One of "auto", "exclusive", "top-down", "bottom-up". Default: "auto". */
  heads?: string;
  /** Bodies kept for refining. Default: 1000. */
  beam?: number;
  /** Bodies refined for each template. Default: 1000. */
  nodes?: number;
  /** The weight of the largest error, from 0 to 1. It belongs to the paper's objective. Default: 0.5. */
  alpha?: number;
  /** For the solver; 0 keeps the greedy choice. Default: 10. */
  seconds?: number;
}

export interface ClassifierOptions {
  /** Train this model, not ones made from the data. */
  model?: string;
  /** Added to every expected count. So nothing unseen becomes impossible. With 0, training finds the plain maximum likelihood. Default: 1. */
  pseudocount?: number;
  /** Of each class's search, for sagem. Default: 50. */
  max_moves?: number;
  /** The SVM's kernel. One of "auto", "linear", "gaussian". Default: "auto". */
  kernel?: string;
  /** By the Fisher information. One of "auto", "none", "diagonal". Default: "auto". */
  scaling?: string;
  /** One model of all data, or each class's. One of "pooled", "classes". Default: "pooled". */
  scores_from?: string;
  /** Do not scale Fisher scores to unit length. */
  raw?: boolean;
  /** The SVM's cost of an error; chosen if left out. */
  cost?: number | null;
  /** Of the Gaussian kernel; chosen if left out. */
  gamma?: number | null;
  /** Atoms that a rule of allpad may look back on. Default: 2. */
  window?: number;
  allpad?: AllpadOptions;
  /** For the splits and all else that is random. Default: 1. */
  seed?: number;
}

export interface EvaluateRequest {
  /** Files or folders of sequences. */
  data: string[];
  import?: ImportOptions;
  /** What to test, all on the same splits. One of "naive-bayes", "by-position", "plugin", "sagem", "fisher", "allpad", "auto". */
  methods?: string[];
  options?: ClassifierOptions;
  /** Stratified folds, each tested once. Default: 10. */
  folds?: number;
  /** Test each sequence by a classifier of all others. */
  leave_one_out?: boolean;
  /** Instead draw so many of each class to train on. Default: 0. */
  per_class?: number;
  /** Instead train on all the data, and test on these. */
  test?: string[];
  /** Shuffles of the folds, or draws. Default: 1. */
  repeats?: number;
  /** Threads to use at most; 0 is one a core. Default: 0. */
  threads?: number;
}

export interface ClassReport {
  label: string;
  tested: number;
  /** None if the class was never predicted. */
  precision: number | null;
  /** None if it was never tested. */
  recall: number | null;
}

export interface Prediction {
  split: number;
  /** From 1, among the sequences of `data` and then of `test`. */
  sequence: number;
  /** An index into the classes. */
  actual: number;
  predicted: number;
  confidence: number;
}

export interface MethodReport {
  method: string;
  accuracy: number;
  standard_error: number;
  /** The standard deviation over folds or draws; none for leave-one-out and for a single split. */
  spread: number | null;
  split_accuracies: number[];
  classes: ClassReport[];
  /** By actual class, then predicted. */
  confusion: number[][];
  predictions: Prediction[];
}

export interface Comparison {
  first: string;
  second: string;
  /** Of the first. */
  wins: number;
  losses: number;
  p_value: number;
}

export interface EvaluateResult {
  /** Of the first method. */
  accuracy: number;
  /** In words. */
  protocol: string;
  classes: string[];
  /** The accuracy of always naming the class that was tested most. */
  majority: number;
  /** That were finished. */
  splits: number;
  stopped: boolean;
  methods: MethodReport[];
  /** Of each two methods. */
  comparisons: Comparison[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface EvaluateProgress {
  done: number;
  splits: number;
}

export interface ClassifyTrainRequest {
  /** Files or folders of sequences. */
  data: string[];
  import?: ImportOptions;
  /** How to classify. One of "naive-bayes", "by-position", "plugin", "sagem", "fisher", "allpad", "auto". Default: "auto". */
  method?: string;
  options?: ClassifierOptions;
}

export interface SvmChoice {
  kernel: string;
  scaling: string;
  cost: number;
  gamma: number | null;
  support_vectors: number;
}

export interface ClassifyTrainResult {
  /** The classifier's file. */
  text: string;
  classes: string[];
  sequences: number;
  svm: SvmChoice | null;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface PredictRequest {
  /** A file from classify train. */
  classifier: string;
  /** Files or folders of sequences. */
  data: string[];
  import?: ImportOptions;
  /** Show what spoke for the class of this sequence, counted from 1. */
  explain?: number | null;
}

export interface PredictedSequence {
  id: string;
  /** The likeliest class. */
  label: string;
  confidence: number;
  /** By class. */
  probabilities: number[];
  /** The label that the data gives it, if any. */
  actual: string;
}

export interface Reason {
  what: string;
  /** In log-odds: above 0 for the predicted class, below for its rival. */
  weight: number;
}

export interface Explanation {
  prediction: PredictedSequence;
  classes: string[];
  /** The actual class if the prediction is wrong, and else the runner-up. */
  rival: string;
  /** Each atom, with the fall in log-odds when it is missing. Empty past 1,000 atoms. */
  positions: Reason[];
  /** And draws; the strongest 20. */
  transitions: Reason[];
}

export interface PredictResult {
  classes: string[];
  sequences: PredictedSequence[];
  /** On the sequences whose label is one of the classes. */
  accuracy: number | null;
  explanation: Explanation | null;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface PrismRequest {
  /** A .psm file. */
  program: string;
  /** The goal to run. If there is no prism_main either, only the directives run. Default: prism_main. */
  goal?: string;
  /** For prism_main/1. */
  arguments?: string[];
  /** A file that the program may read or replace. */
  files?: string[];
  /** The `saved` of an earlier result, to go on from. */
  switches?: string;
  /** End a program that takes more steps. Default: 300000000. */
  max_steps?: number;
  /** The same seed gives the same samples and random starts. Default: 1. */
  seed?: number;
}

export interface NamedText {
  name: string;
  text: string;
}

export interface SwitchView {
  name: string;
  fixed: boolean;
  values: string[];
  probabilities: number[];
}

export interface PrismResult {
  /** No diagnostic is an error. What came before an error is kept. */
  ok: boolean;
  /** The goal has a solution. */
  succeeded: boolean;
  /** What the program wrote. */
  output: string;
  /** Of the goal's variables. */
  bindings: NamedText[];
  /** Those that have been used or set. */
  switches: SwitchView[];
  /** The switches, as save_sw writes them. */
  saved: string;
  /** Of the last `learn`: entry i is after i updates. */
  runs: number[][];
  /** Files. */
  written: NamedText[];
  diagnostics: Diagnostic[];
}

export interface PrismProgress {
  /** Since the last report. */
  output: string;
  runs: number[][];
}

export interface LpadQueryRequest {
  /** A .lpad file. */
  program: string;
  /** A goal, as in a clause's body. Default: the program's own. */
  queries?: string[];
  /** A goal that holds. It joins the program's `evidence` facts. */
  evidence?: string[];
}

export interface LpadAnswer {
  /** An instance of a query. */
  goal: string;
  probability: number;
  /** None for 0. It does not underflow. */
  logprob: number | null;
}

export interface LpadQueryResult {
  /** That some instance of the first query holds. */
  probability: number;
  /** Given the evidence. */
  answers: LpadAnswer[];
  evidence_probability: number;
  /** Ground clauses that choose. */
  choices: number;
  /** Of the decision diagram. */
  nodes: number;
  diagnostics: Diagnostic[];
}

export interface LpadSampleRequest {
  /** A .lpad file. */
  program: string;
  /** Interpretations to draw. Default: 10. */
  count?: number;
  /** The same seed gives the same samples. Default: 1. */
  seed?: number;
}

export interface LpadSampleResult {
  /** An `interpretation` fact a line. */
  text: string;
  interpretations: number;
  diagnostics: Diagnostic[];
}

export interface LpadScoreRequest {
  /** A .lpad file. */
  program: string;
  /** Files of interpretations, or sequences read as sets. */
  data: string[];
  import?: ImportOptions;
}

export interface ScoredInterpretation {
  weight: number;
  probability: number;
  /** None if it is impossible. */
  loglik: number | null;
}

export interface LpadScoreResult {
  /** The weighted sum; none if any is impossible. */
  loglik: number | null;
  interpretations: ScoredInterpretation[];
  diagnostics: Diagnostic[];
}

export interface LpadLearnRequest {
  /** Files of interpretations, or sequences. */
  data: string[];
  /** Score this data, with default rules. */
  test?: string[];
  /** The heads and bodies to try. Default: made from the data. */
  bias?: string;
  /** Learn sequences, each atom from so many before it. Without it, a sequence is a set of atoms. */
  window?: number | null;
  options?: AllpadOptions;
  import?: ImportOptions;
}

export interface LearnedRule {
  heads: string[];
  /** What they lack of 1 goes to no atom. */
  probabilities: number[];
  /** Empty for a fact. */
  body: string;
  /** "definite", "disjunctive" or "default". */
  kind: string;
  /** The share of the data in which the body holds. */
  support: number;
}

export interface SolverPoint {
  /** Since the greedy choice, which is the first point. */
  seconds: number;
  /** Of the objective. Lower is better. */
  value: number;
}

export interface LpadTestScore {
  loglik: number;
  /** The log-likelihood with default rules alone. */
  naive_bayes: number;
  /** How many were used. */
  default_rules: number;
}

export interface LpadLearnResult {
  /** The program. */
  text: string;
  rules: LearnedRule[];
  /** Distinct ones. */
  interpretations: number;
  definite_found: number;
  disjunctive_found: number;
  history: SolverPoint[];
  /** The solver proved that no choice of the clauses found is better. */
  optimal: boolean;
  test: LpadTestScore | null;
  diagnostics: Diagnostic[];
}

export interface LpadLearnProgress {
  /** 1 definite clauses, 2 disjunctive clauses, 3 probabilities, 4 choice, 5 conflicts. */
  phase: number;
  /** Of the phase. */
  fraction: number;
  history: SolverPoint[];
}
