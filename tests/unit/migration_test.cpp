#include <gtest/gtest.h>

#include <array>

#include "base/error.hpp"
#include "store/schema.hpp"
#include "support/scratch_folder.hpp"

namespace swo::store {
namespace {

constexpr const char* kFirst = "CREATE TABLE a (x); INSERT INTO a VALUES (7)";

TEST(Migrations, OnlyTheMissingOnesRun) {
    const testing::ScratchFolder folder;
    Database database(folder / "s.db", Database::Access::create);
    migrate(database, std::array{kFirst});
    migrate(database, std::array{kFirst, "ALTER TABLE a ADD COLUMN y DEFAULT 8"});
    EXPECT_EQ(database.integer("PRAGMA user_version"), 2);
    EXPECT_EQ(database.integer("SELECT sum(x + y) FROM a"), 15);
    EXPECT_TRUE(is_our_header(database.header()));
}

TEST(Migrations, OneThatFailsLeavesTheStoreAsItWas) {
    const testing::ScratchFolder folder;
    Database database(folder / "s.db", Database::Access::create);
    migrate(database, std::array{kFirst});
    EXPECT_THROW(migrate(database, std::array{kFirst, "DELETE FROM a", "DROP TABLE missing"}), Error);
    EXPECT_EQ(database.integer("PRAGMA user_version"), 1);
    EXPECT_EQ(database.integer("SELECT x FROM a"), 7);
}

}  // namespace
}  // namespace swo::store
