/** What was sent of SCIM's Users and Groups, its filters as SQL, and the counts by which its lists are paged. */
@NullMarked
package dev.ambit.persistence.scim;

import org.jspecify.annotations.NullMarked;
