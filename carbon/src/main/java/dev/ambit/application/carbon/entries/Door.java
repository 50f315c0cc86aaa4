package dev.ambit.application.carbon.entries;

import static dev.ambit.domain.carbon.CarbonPermissions.EDIT_TRIP;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_TRIP;

import dev.ambit.domain.carbon.Entry;
import dev.ambit.domain.carbon.Section;
import dev.ambit.domain.policy.Permission;
import java.util.List;

/** A way in to entries: which of them it leads to, and the permissions that are all needed on each. */
public sealed interface Door {
    boolean leadsTo(Entry entry);

    List<Permission> toView();

    List<Permission> toEdit();

    /** Through the module of a unit's year. A trip needs its own permission as well. */
    record OfSection(Section section) implements Door {
        @Override
        public boolean leadsTo(Entry entry) {
            return entry.section().equals(section);
        }

        @Override
        public List<Permission> toView() {
            return andOnTrips(section.module().view(), VIEW_TRIP);
        }

        @Override
        public List<Permission> toEdit() {
            return andOnTrips(section.module().edit(), EDIT_TRIP);
        }

        List<Permission> toImport() {
            return andOnTrips(section.module().sync(), EDIT_TRIP);
        }

        private List<Permission> andOnTrips(Permission ofModule, Permission ofTrip) {
            return section.module().holdsTrips() ? List.of(ofModule, ofTrip) : List.of(ofModule);
        }
    }

    /** Straight to one trip, with no module permission. */
    record OfTrips() implements Door {
        @Override
        public boolean leadsTo(Entry entry) {
            return entry.section().module().holdsTrips();
        }

        @Override
        public List<Permission> toView() {
            return List.of(VIEW_TRIP);
        }

        @Override
        public List<Permission> toEdit() {
            return List.of(EDIT_TRIP);
        }
    }
}
