/** How the bridge reaches the API with values that R has checked. It is no part of the API. */
package org.tlets.api.internal;
