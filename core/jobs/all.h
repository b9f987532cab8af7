#pragma once

#include "jobs/classify/classify.h"
#include "jobs/classify/evaluate.h"
#include "jobs/classify/fisher.h"
#include "jobs/data/convert.h"
#include "jobs/data/describe.h"
#include "jobs/frame/job.h"
#include "jobs/hmm/cluster.h"
#include "jobs/hmm/hmm.h"
#include "jobs/lpad/lpad.h"
#include "jobs/lpad/lpad_learn.h"
#include "jobs/model/assess.h"
#include "jobs/model/check.h"
#include "jobs/model/decode.h"
#include "jobs/model/forecast.h"
#include "jobs/model/init.h"
#include "jobs/model/sample.h"
#include "jobs/model/score.h"
#include "jobs/model/translate.h"
#include "jobs/page/graph.h"
#include "jobs/page/lesson.h"
#include "jobs/page/limits.h"
#include "jobs/page/preview.h"
#include "jobs/page/step_em.h"
#include "jobs/page/step_generate.h"
#include "jobs/page/step_infer.h"
#include "jobs/page/surprise.h"
#include "jobs/page/symbols.h"
#include "jobs/prism/prism.h"
#include "jobs/search/search.h"
#include "jobs/train/train.h"
#include "jobs/train/train_hidden.h"

namespace lohmm::jobs {

// clang-format off
/// The only list of jobs. The public ones are in the order of the help.
using AllJobs = JobList<
    Describe,
    Convert,
    Init,
    Translate,
    Check,
    Train,
    Search,
    FitHmm,
    Cluster,
    Score,
    Assess,
    Decode,
    Forecast,
    Sample,
    Fisher,
    Evaluate,
    ClassifyTrain,
    ClassifyPredict,
    Prism,
    LpadQuery,
    LpadSample,
    LpadScore,
    LpadLearn,
    // For the page alone.
    ClassifyExplain,
    EvaluateMerge,
    EvaluatePlan,
    EvaluateSplit,
    FindNotation,
    Grade,
    Graph,
    ListRows,
    ListSequences,
    MeasureFlat,
    Preview,
    Project,
    ReadLesson,
    SetLimits,
    StepEm,
    StepExample,
    StepGenerate,
    StepInfer,
    Surprise,
    Symbols,
    TabulateSequences,
    TrainHidden>;
// clang-format on

}  // namespace lohmm::jobs
