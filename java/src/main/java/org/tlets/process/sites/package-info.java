/** Several sites on the same steps: each one's margins, and the process that ties them together. */
package org.tlets.process.sites;
