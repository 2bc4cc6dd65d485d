/** Logistic regression on WOE, points, predictor selection and the measures of a model's quality. */
@NullMarked
package io.woestream.scorecard;

import org.jspecify.annotations.NullMarked;
