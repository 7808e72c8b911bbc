#include "support/suite.h"

#include <QApplication>

int main(int argc, char** argv) {
    cairn::test::isolateFromTheUser();
    qputenv("RC_PARAMS", "seed=1 max_success=25");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Cairn");
    QStringList arguments = QApplication::arguments();
    const auto suite = cairn::test::suites().find(arguments.value(1).toStdString());
    if (suite == cairn::test::suites().end()) {
        qCritical("Name a suite, such as level, then any QtTest arguments.");
        return 2;
    }
    arguments.removeAt(1);
    return QTest::qExec(suite->second().get(), arguments);
}
