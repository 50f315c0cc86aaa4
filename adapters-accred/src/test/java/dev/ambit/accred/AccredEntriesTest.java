package dev.ambit.accred;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.directory.SubjectId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccredEntriesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            'state': 'active', 'value': 'n'           | 0
            'state': 'active', 'value': 'd'           | 0
            'state': 'active', 'value': ''            | 0
            'state': 'active', 'value': false         | 0
            'state': 'active', 'value': ['y']         | 0
            'status': 'toreval', 'value': 'no'        | 0
            'state': 'inactive', 'status': 'active'   | 0
            'state': '', 'status': 'pending'          | 0
            'state': ''                               | 0
            'state': 'active', 'value': 'y'           | 1
            'state': 'active', 'value': 'yes'         | 1
            'state': 'active', 'value': null          | 1
            'state': '', 'status': 'active'           | 1
            'state': '', 'status': 'toreval'          | 1
            'state': null, 'status': 'toextend'       | 1
            'status': 'extendrequested'               | 1
            'state': 'deleterequested'                | 1
            'state': 'active', 'accredunitid': 0      | 1
            """)
    void anEntryCountsOnlyIfItIsActiveAndDoesNotSayNo(String fields, int counted) {
        try (StandInAccred accred = new StandInAccred()) {
            accred.grant("100001", "{'name': 'r', 'reason': {'resource': {'cf': '0184'}}, " + fields + "}");
            AccredClient client = new AccredClient(
                    accred.url(), StandInAccred.USERNAME, StandInAccred.KEY, AccredClient.USUAL_TIMEOUT);

            assertThat(client.authorizationsOf(new SubjectId("100001"), "")).hasSize(counted);
        }
    }
}
