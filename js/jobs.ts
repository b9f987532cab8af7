// Written by `node js/tools/types.mjs` from the headers in core/. A key may be added, but never changed or removed.
import type { Diagnostic } from "./api.js";

export const JOB_NAMES: readonly string[] = [
  "describe",
  "convert",
  "init",
  "translate",
  "check",
  "train",
  "search",
  "score",
  "assess",
  "decode",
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
  score: { request: ScoreRequest; result: ScoreResult; progress: never };
  assess: { request: AssessRequest; result: AssessResult; progress: never };
  decode: { request: DecodeRequest; result: DecodeResult; progress: never };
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
  /** Brackets and operators open at once in a term. Default: 10000. */
  nesting?: number;
  /** Ground states at one position of one sequence. Default: 200000. */
  states?: number;
  /** Of a data set, and of a model grounded on it. Default: 600. */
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
  /** A name in data/formats.cpp. */
  format?: string | null;
  /** "content", "file", "folder" or "none". */
  label_from?: string | null;
  bins?: Binning[] | null;
  /** What a row is: "events", "sequences" or "structures". */
  layout?: string | null;
  /** One character, or "tab". */
  separator?: string | null;
  /** From 1; 0 for no header. */
  header_line?: number | null;
  /** "point" or "comma". */
  decimal?: string | null;
  /** "dmy", "mdy" or "ymd". */
  date_order?: string | null;
  /** Cells that count as empty. */
  missing?: string[] | null;
  /** The case, where a row is an event. */
  id_column?: string | null;
  label_column?: string | null;
  /** One column, or a date and a time of day. Empty: the order of the rows. */
  time_columns?: string[] | null;
  activity_column?: string | null;
  argument_columns?: string[] | null;
  /** Where a row is a sequence: columns, or ranges such as "t1..t9" and "t1..". */
  step_columns?: string[] | null;
  /** Of DSSP codes. */
  structure_column?: string | null;
  /** The predicate of every atom, whose first argument is then the activity or the step. */
  predicate?: string | null;
  /** "command" for cmd(Command, Argument), "directory" for cmd(Command, Directory), or "paths" for a predicate a command. */
  shell_form?: string | null;
  /** Seconds without a command that begin a new sequence. */
  pause?: number | null;
  /** Keep only this command and those that follow it. */
  keep_after?: string | null;
  /** How many of those. */
  keep_next?: number | null;
  /** "chain" or "tree". */
  rna_form?: string | null;
}

export interface DescribeRequest {
  data: string[];
  import?: ImportOptions;
  /** If given, its saved import settings apply. */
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
  /** With what was guessed, as a model would save it. */
  import: ImportOptions;
  /** Warnings and notes from reading. */
  diagnostics: Diagnostic[];
}

export interface ConvertRequest {
  data: string[];
  import?: ImportOptions;
  /** If given, its saved import settings apply. */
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
  data: string[];
  /** Values of the hidden argument; 1 for none. Default: 2. */
  hidden?: number;
  /** Left-to-right blocks of positions; 1 for none. Default: 1. */
  blocks?: number;
  /** Model the length too, with `end`. */
  end?: boolean;
  /** For the noise that tells hidden values apart. Default: 1. */
  seed?: number;
  import?: ImportOptions;
  /** If given, the result is this model, with the data's values listed in its open domains. */
  model?: string;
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
  /** A model, a grammar or an HMM; its content tells which. */
  model: string;
  /** Or "moore", "flat" or "prism". Default: "lohmm". */
  to?: string;
  /** Default: 100000. */
  max_transitions?: number;
}

export interface TranslateResult {
  /** A .lohmm file, or a PRISM program. */
  text: string;
  /** "lohmm", "grammar" or "hmm". */
  from: string;
  /** The input has the form already, and `text` is its own. */
  unchanged: boolean;
  transitions: number;
  free_parameters: number;
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface CheckRequest {
  model: string;
  /** If given, impossible sequences are errors. */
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
  model: string;
  data: string[];
  /** The most updates in one run. Default: 1000. */
  iterations?: number;
  /** Stop at a smaller gain in penalised likelihood; 0 never stops. Default: 0.1. */
  tolerance?: number;
  /** Default: 1. */
  pseudocount?: number;
  /** Further runs from random probabilities. The best run is kept. Default: 0. */
  restarts?: number;
  /** The first run too starts from random probabilities. */
  random_start?: boolean;
  /** "transitions", "selections", or one selection as "emacs/2:1". */
  freeze?: string[];
  /** The share of sequences set aside to stop early and to pick the best. Default: 0. */
  holdout?: number;
  /** Files to use for that instead. */
  validation?: string[];
  /** Stop after this many updates with no better held-out figure. Default: 10. */
  patience?: number;
  skip_impossible?: boolean;
  /** Default: 1. */
  seed?: number;
  /** 0 for one a core. Default: 0. */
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
  /** Where SAGEM starts; empty for the most general model of the data. */
  model?: string;
  data: string[];
  /** "predictive" or "sagem". "auto" is SAGEM if a model or any of SAGEM's own options is given. Default: "auto". */
  method?: string;
  /** For SAGEM: its start's states remember the previous command. */
  remember?: boolean;
  /** For SAGEM: the values of that start's hidden argument; 2 unless given. */
  hidden?: number | null;
  /** Model the length too. */
  end?: boolean;
  /** For SAGEM: "mdl" unless given, or "bic" or "heldout". */
  score?: string | null;
  /** The share of sequences set aside, which are never trained on. The score "heldout" selects on them, and takes 0.2 for 0. Any other search only reports on them. Default: 0. */
  holdout?: number;
  /** For SAGEM: "extended" unless given, or "minimal", the paper's operator alone. */
  moves?: string | null;
  /** For SAGEM: score each neighbour by EM on the data. */
  naive?: boolean;
  /** For SAGEM: "em" unless given, or "gradient". */
  m_step?: string | null;
  /** For SAGEM: 1 unless given. */
  beam?: number | null;
  /** For SAGEM: 0 unless given. */
  restarts?: number | null;
  /** For SAGEM: 200 unless given. */
  max_moves?: number | null;
  /** For the predictive search: the largest model. */
  max_transitions?: number | null;
  /** The time budget. With 0, SAGEM has none and the predictive search has one of work. Default: 0. */
  seconds?: number;
  /** For SAGEM: 1 unless given. */
  pseudocount?: number | null;
  skip_impossible?: boolean;
  /** Default: 1. */
  seed?: number;
  /** 0 for one a core. Default: 0. */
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

export interface ScoreRequest {
  model: string;
  data: string[];
  /** 0 for one a core. Default: 0. */
  threads?: number;
  import?: ImportOptions;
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
}

export interface ScoreResult {
  /** None, like AIC and BIC, if any sequence is impossible. */
  loglik: number | null;
  atoms: number;
  free_parameters: number;
  aic: number | null;
  bic: number | null;
  sequences: SequenceScore[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
}

export interface AssessRequest {
  model: string;
  data: string[];
  /** The files to train n-gram baselines on; none for no baselines. */
  training?: string[];
  /** 0 for one a core. Default: 0. */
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
  model: string;
  data: string[];
  /** Only this one, counted from 1. */
  sequence?: number | null;
  /** The best states and transitions, not the best states. */
  transitions?: boolean;
  posteriors?: boolean;
  /** How many of the likeliest next atoms to give. Default: 0. */
  next?: number;
  import?: ImportOptions;
}

export interface WeightedTerm {
  term: string;
  probability: number;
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
}

export interface SampleRequest {
  model: string;
  /** Default: 10. */
  count?: number;
  /** Without `end`: the length of every sequence, 20 if left out. With `end`: the longest allowed, 100,000 if left out; a longer run is drawn again. */
  length?: number | null;
  /** Default: 1. */
  seed?: number;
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
  /** Taken as it is, so train it first. */
  model: string;
  data: string[];
  import?: ImportOptions;
  /** Or "diagonal": by that of the empirical Fisher information. Default: "none". */
  scaling?: string;
  /** Or "linear" or "gaussian", for the kernel matrix too. Default: "none". */
  kernel?: string;
  /** Unset: 1 / the mean squared distance. */
  gamma?: number | null;
  /** Or "csv" or "libsvm", for the text of a file. Default: "none". */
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
  /** Or "paper" for ALLPAD's error in log-probability, or "exact" for LLPAD. Default: "likelihood". */
  objective?: string;
  /** Or "exclusive", "top-down" or "bottom-up". Default: "auto". */
  heads?: string;
  /** Default: 1000. */
  beam?: number;
  /** Bodies that are refined, for each template. Default: 1000. */
  nodes?: number;
  /** The weight of the largest error, in the paper's objective. Default: 0.5. */
  alpha?: number;
  /** For the solver; with 0 the greedy choice stands. Default: 10. */
  seconds?: number;
}

export interface ClassifierOptions {
  /** A model's file; empty to make models from the training data. */
  model?: string;
  /** Default: 1. */
  pseudocount?: number;
  /** Of each class's search, for the method "sagem". Default: 50. */
  max_moves?: number;
  /** Or "linear" or "gaussian". Default: "auto". */
  kernel?: string;
  /** Or "none", or "diagonal": by that of the Fisher information. Default: "auto". */
  scaling?: string;
  /** Or "classes": Fisher scores under each class's model. Default: "pooled". */
  scores_from?: string;
  /** Do not scale Fisher scores to unit length. */
  raw?: boolean;
  /** The SVM's C. */
  cost?: number | null;
  /** Of the Gaussian kernel. */
  gamma?: number | null;
  /** Of the method "allpad": the atoms that a rule may look back on. Default: 2. */
  window?: number;
  allpad?: AllpadOptions;
  /** Default: 1. */
  seed?: number;
}

export interface EvaluateRequest {
  data: string[];
  import?: ImportOptions;
  /** "naive-bayes", "by-position", "plugin", "sagem", "fisher" or "auto". All see the same splits. */
  methods?: string[];
  options?: ClassifierOptions;
  /** Default: 10. */
  folds?: number;
  leave_one_out?: boolean;
  /** Draw this many of each class to train on, and test the rest. Default: 0. */
  per_class?: number;
  /** Train on all of `data`, and test on these files. */
  test?: string[];
  /** Of the k-fold shuffle, or of the draw. Default: 1. */
  repeats?: number;
  /** 0 for one a core. Default: 0. */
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
  data: string[];
  import?: ImportOptions;
  /** Default: "auto". */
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
  classifier: string;
  data: string[];
  /** Over the settings that the classifier has saved. */
  import?: ImportOptions;
  /** A sequence, counted from 1. */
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
  program: string;
  /** Empty for prism_main, or else for the directives alone. */
  goal?: string;
  /** For prism_main/1. */
  arguments?: string[];
  /** Those that the program may read. */
  files?: string[];
  /** The `saved` of an earlier result, to go on from. */
  switches?: string;
  max_steps?: number;
  /** Default: 1. */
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
  program: string;
  /** Goals, as in a clause's body. With none, those of the program's `query` facts. */
  queries?: string[];
  /** Goals that are known to hold, besides the program's `evidence` facts. */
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
  program: string;
  /** Default: 10. */
  count?: number;
  /** Default: 1. */
  seed?: number;
}

export interface LpadSampleResult {
  /** An `interpretation` fact a line. */
  text: string;
  interpretations: number;
  diagnostics: Diagnostic[];
}

export interface LpadScoreRequest {
  program: string;
  /** Files of `interpretation` facts, or sequences read as sets. */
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
  /** Files of `interpretation` facts, or sequences. */
  data: string[];
  /** The same, to be scored with default rules. */
  test?: string[];
  /** A file of `bias` facts; empty to make them from the data. */
  bias?: string;
  /** Each atom of a sequence may depend on so many before it. Unset: a sequence is a set of atoms. */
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
