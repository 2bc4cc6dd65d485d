/** What people read: tables for a terminal, the HTML report, PMML and a starter spec. */
@NullMarked
package io.woestream.report;

import org.jspecify.annotations.NullMarked;
