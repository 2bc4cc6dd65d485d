format: 1
name: m
id: TRANSACTION_ID
time: {column: TX_DATETIME, zone: Europe/Prague}
target: {column: TX_FRAUD, bad: 1}
missing: ["?"]
keep: [CUSTOMER_ID]
history: {horizon: 400d}
features:
  - {type: time_parts, func: [hour]}
  - {type: scalar_math, operations: [{column: TX_AMOUNT, op: "*", scalar: 2}], new_column_names: [twice]}
  - {type: group_lag, subset: [twice, CHANNEL], by: [CUSTOMER_ID], lags: [1]}
  - {type: group_window, subset: [TX_AMOUNT], by: [CUSTOMER_ID, CHANNEL], windows: [7d], func: [mean, std]}
  - {type: label_rate, by: [TERMINAL_ID], windows: [3d], delay: 1h}
  - {type: group_scaling, subset: [TX_AMOUNT], by: [CHANNEL], func: [zscore]}
  - {type: discretize, subset: [TX_AMOUNT], algorithm: quantile, num_bins: 2, output: boundary}
  - {type: uniformize, subset: [TX_AMOUNT], max_points: 4}
predictors: [TX_AMOUNT, CHANNEL, bad_rate_3d_TERMINAL_ID]
binning:
  default: {algorithm: equal_frequency, num_bins: 3}
  columns:
    TX_AMOUNT: {special: [0], closed: right}
selection: none
drift: {window: 1d}
