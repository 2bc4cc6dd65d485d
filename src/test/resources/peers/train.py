"""A scorecard as a team would fit it: one 6-leaf tree per column, then logistic regression on WOE. Prints its AUC."""
import sys

import numpy as np
import pandas as pd
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score
from sklearn.tree import DecisionTreeClassifier

data = pd.read_csv(sys.argv[1])
bad = data.pop("y").to_numpy()
woe = np.empty(data.shape)
for index, (name, column) in enumerate(data.items()):
    if column.dtype == object:
        column = pd.Series(bad).groupby(column).transform("mean")
    known = column.notna().to_numpy()
    values = column.to_numpy(np.float32)[known].reshape(-1, 1)
    bins = np.zeros(len(bad), int)
    bins[known] = 1 + DecisionTreeClassifier(max_leaf_nodes=6).fit(values, bad[known]).apply(values)
    bads, goods = np.bincount(bins, bad) + 0.5, np.bincount(bins, 1 - bad) + 0.5
    woe[:, index] = np.log(goods / goods.sum() / (bads / bads.sum()))[bins]
print(roc_auc_score(bad, LogisticRegression().fit(woe, bad).decision_function(woe)))
