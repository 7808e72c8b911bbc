#include "support/suite.h"

#ifdef QT_WIDGETS_LIB
#include <QApplication>
using Application = QApplication;
#else
#include <QGuiApplication>
using Application = QGuiApplication;
#endif

int main(int argc, char** argv) {
    cairn::test::isolateFromTheUser();
    qputenv("RC_PARAMS", "seed=1 max_success=25");
    const Application application(argc, argv);
    Application::setOrganizationName("Cairn");
    QStringList arguments = Application::arguments();
    const auto suite = cairn::test::suites().find(arguments.value(1).toStdString());
    if (suite == cairn::test::suites().end()) {
        qCritical("Name a suite, such as level, then any QtTest arguments.");
        return 2;
    }
    arguments.removeAt(1);
    return QTest::qExec(suite->second().get(), arguments);
}
