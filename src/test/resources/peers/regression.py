"""Prints statsmodels' regression and scikit-learn's metrics for a scored file and the data that it came from."""
import json
import sys

import numpy as np
import pandas as pd
import statsmodels.api as sm
from sklearn import metrics

scored, data = (pd.read_csv(name, float_precision="round_trip") for name in sys.argv[1:3])
weight = data["w"] if sys.argv[3] == "true" else np.ones(len(data))
bad, risk = data["y"], scored["probability"]
fit = sm.GLM(1 - bad, sm.add_constant(scored.filter(like="woe.")), sm.families.Binomial(), freq_weights=weight).fit(tol=1e-13)
goods, bads, _ = metrics.roc_curve(bad, risk, sample_weight=weight)
print(json.dumps({
    "coefficient": list(fit.params),
    "standard_error": list(fit.bse),
    "p_value": list(fit.pvalues),
    "metrics": {
        "auc": metrics.roc_auc_score(bad, risk, sample_weight=weight),
        "gini": 2 * metrics.roc_auc_score(bad, risk, sample_weight=weight) - 1,
        "ks": max(abs(bads - goods)),
        "average_precision": metrics.average_precision_score(bad, risk, sample_weight=weight),
        "log_loss": metrics.log_loss(bad, risk, sample_weight=weight),
    },
}))
