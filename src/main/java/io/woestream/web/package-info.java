/** What an instance shows over HTTP: health, metrics and the dashboard. */
@NullMarked
package io.woestream.web;

import org.jspecify.annotations.NullMarked;
