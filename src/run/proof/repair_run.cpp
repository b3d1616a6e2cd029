#include "run/proof/repair_run.h"

#include <set>
#include <utility>

#include "report/remarks.h"
#include "run/proof/bystanders.h"
#include "run/proof/drafts.h"
#include "run/proof/proof.h"
#include "system/failure.h"
#include "system/sha256.h"

namespace v3d {
namespace {

/// A second reading of some files, held against the first.
struct Trial {
  Results after;
  std::set<int64_t> unsteady;  ///< positions in `after`
  std::vector<Withdrawal> withdrawals;

  /// A file that has suffered from a patch that is not known, if from any.
  struct Damage {
    Index file = 0;
    RepairReason why;
    bool is_of_no_patch = false;
  };
  std::optional<Damage> damage;
};

void add_notes(const Notes& notes, FileVerdict& file) {
  for (const std::string& note : notes) {
    if (std::ranges::count(file.notes, note) == 0) file.notes.push_back(note);
  }
}

/// Why a reading of a file lost features to the machine, if it did. Such a feature is then not the one that the other
/// reading has in its place, through no fault of a patch.
std::optional<RepairReason> loss_in(const Spool& spool, Index file) {
  std::optional<RepairReason> found;
  spool.for_each_in(file, [&](const Verdict& verdict) {
    if (found || !verdict.primitives.empty()) return;
    std::optional<RepairReason> failure = failure_in(verdict);
    if (failure && is_passing_failure({.cause = failure->cause})) found = std::move(failure);
  });
  return found;
}

/// Whether the features of a file are all valid from this position in it on.
bool are_valid_from(uint64_t first, const Results& results, Index file) {
  if (first == results.totals.features_in(file)) return true;
  bool are_valid = true;
  uint64_t position = 0;
  results.spool.for_each_in(file, [&](const Verdict& one) { are_valid &= position++ < first || one.valid(); });
  return are_valid;
}

/// Proves the patches of a run, hands over the documents, and adds to the verdicts what became of each feature.
class Prover {
 public:
  Prover(const Listing& listing, const Services& services, const Repairing& repairing, const RunOptions& options,
         Results& results, Ledger& ledger)
      : listing_(listing),
        services_(services),
        repairing_(repairing),
        draws_(options.wanted.drawings),
        terrain_(options.terrain),
        results_(results),
        ledger_(ledger),
        drafts_(listing, results, ledger, repairing.destination) {}

  void run() {
    // Checks between features look across files, which must then be read together.
    const auto count = static_cast<Index>(listing_.inputs.size());
    const Index step = services_.settings.looks_between_features() ? count : 1;
    for (Index first = 0; first < count; first += step) {
      const Range<Index> files{first, step};
      const std::optional<Trial> trial = prove(files);
      for (const Index file : files) {
        const Results& after = trial ? trial->after : results_;
        const Index draft = trial ? file - first : file;
        hand_over(file, after.files[draft]);
        tell(file, after.spool, draft);
      }
    }
    told_.seal();
    results_.spool = std::move(told_);
    results_.recount();
  }

 private:
  [[nodiscard]] std::string failure_of(Index file) const {
    const auto& repaired = results_.files[file].repaired;
    return repaired ? repaired->failure : "";
  }
  [[nodiscard]] bool has_failed(Index file) const { return !failure_of(file).empty(); }

  void fail(Index file, const std::string& why) {
    results_.files[file].repaired = {.failure = why};
    for (const size_t entry : ledger_.standing_in({file, 1}))
      ledger_.withdraw(entry, {.obstacle = Obstacle::unwritable, .cause = {why}});
  }

  [[nodiscard]] bool changes_text(Range<Index> files) const {
    for (const Index file : files) {
      if (has_failed(file)) continue;
      if (!results_.files[file].format->repaired_as.empty() || !ledger_.standing_in({file, 1}).empty()) return true;
    }
    return false;
  }

  /// Withdraws patches until the rest hold. None if the text is then the input's.
  std::optional<Trial> prove(Range<Index> files) {
    for (const Index file : files) {
      if (has_failed(file)) fail(file, failure_of(file));
    }
    for (int searches = 0; changes_text(files);) {
      Trial trial = read_again(files);
      if (trial.damage) {
        withdraw_cause_of(*trial.damage, files, searches++);
        continue;
      }
      if (trial.withdrawals.empty()) return trial;
      for (const Withdrawal& withdrawal : trial.withdrawals) {
        for (const size_t entry : withdrawal.entries) ledger_.withdraw(entry, withdrawal.why);
      }
    }
    drafts_.forget();
    return std::nullopt;
  }

  /// Finds the first patch with which a file is damaged, by halving. That takes many readings, so after a few searches
  /// all patches go.
  void withdraw_cause_of(Trial::Damage damage, Range<Index> files, int searches) {
    constexpr int most_searches = 8;
    const std::vector<size_t> standing = ledger_.standing_in(files);
    if (!standing.empty() && !damage.is_of_no_patch && searches >= most_searches) {
      for (const size_t entry : standing)
        ledger_.withdraw(entry,
                         {.obstacle = Obstacle::unproved,
                          .cause = {"so many cures had damaged the file that the rest were not tried one by one"}});
      return;
    }
    // The first `low - 1` patches are known to be harmless, and the first `high` to damage the file.
    size_t low = 0;
    for (size_t high = standing.size(); low < high && !damage.is_of_no_patch;) {
      const size_t count = (low + high) / 2;
      ledger_.hold_back_from(standing[count]);
      std::optional<Trial::Damage> found = read_again(files).damage;
      ledger_.hold_back_from(Ledger::no_entry);
      if (found) {
        high = count;
        damage = *std::move(found);
      } else {
        low = count + 1;
      }
    }
    if (low > 0 && !damage.is_of_no_patch) return ledger_.withdraw(standing[low - 1], damage.why);
    // A file that is only read along has changed meanwhile, and nothing can be proved beside it.
    const Range<Index> lost = has_failed(damage.file) ? files : Range<Index>{damage.file, 1};
    if (damage.why.cause.empty() || damage.why.obstacle == Obstacle::harms_another)
      damage.why.cause = {"what would be written is not as valid as the input"};
    for (const Index file : lost) fail(file, words_of(damage.why.cause));
  }

  Trial read_again(Range<Index> files) {
    Listing drafts;
    for (const Index file : files)
      drafts.inputs.push_back(has_failed(file) ? listing_.inputs[file] : drafts_.input_for(file));
    Trial trial;
    RunOptions options{.wanted = {.drawings = draws_, .repairer = &repairing_.repairer}, .terrain = terrain_};
    options.wanted.is_revisited = [&](const std::string& id) { return ledger_.may_have_patched(id); };
    int64_t position = 0;
    options.on_feature = [&](const FeatureResult& result) {
      if (result.pending && !std::ranges::all_of(result.pending->edits, &PendingEdit::is_of_template))
        trial.unsteady.insert(position);
      ++position;
    };
    trial.after = validate(drafts, services_, options);
    for (const Index file : files) {
      if (!trial.damage) trial.damage = damage_to(file, trial.after, file - files.first);
    }
    for (const Index file : files) {
      if (!trial.damage) compare(file, file - files.first, trial);
    }
    if (!trial.damage && trial.withdrawals.empty()) trial.damage = damage_to_bystanders(files);
    if (!trial.damage) return trial;
    const Index file = trial.damage->file;
    std::optional<RepairReason> loss = loss_in(trial.after.spool, file - files.first);
    if (!loss) loss = loss_in(results_.spool, file);
    if (loss) trial.damage = {file, *std::move(loss), true};
    return trial;
  }

  [[nodiscard]] std::optional<Trial::Damage> damage_to(Index file, const Results& after, Index draft) const {
    if (const Error* failure = drafts_.failure_of(file); failure != nullptr && !has_failed(file))
      return {
          {file, {.obstacle = Obstacle::unwritable, .cause = failure->cause}, failure->code == Code::unknown_error}};
    for (const Error& error : after.files[draft].errors) {
      if (std::ranges::count(results_.files[file].errors, error.code, &Error::code) == 0)
        return {{file, {Obstacle::unproved, {}, error.code, error.cause}, error.code == Code::unknown_error}};
    }
    const uint64_t count = results_.totals.features_in(file);
    if (after.totals.features_in(draft) == count + ledger_.features_added_to(file) &&
        are_valid_from(count, after, draft))
      return std::nullopt;
    return {{file, features_differ()}};
  }

  std::optional<Trial::Damage> damage_to_bystanders(Range<Index> files) {
    for (const Index file : files) {
      if (!services_.settings.selects() || !results_.files[file].format->is_gml() || has_failed(file) ||
          ledger_.standing_in({file, 1}).empty())
        continue;
      if (!bystanders_ || bystanders_of_ != file)
        bystanders_ = std::make_unique<Bystanders>(listing_.inputs[file], services_);
      bystanders_of_ = file;
      if (auto harm = bystanders_->harm_in(drafts_.input_for(file))) return {{file, *std::move(harm)}};
    }
    return std::nullopt;
  }

  /// Requires a draft that has all the features of its file.
  void compare(Index file, Index draft, Trial& trial) const {
    Spool::Cursor olds = results_.spool.in_files({file, 1});
    Spool::Cursor news = trial.after.spool.in_files({draft, 1});
    const int64_t shift = news.position() - olds.position();
    for (int64_t position = olds.position(); const Verdict* before = olds.next(); ++position) {
      const Verdict& after = *news.next();
      const bool keeps_ids =
          results_.files[file].format->translate == nullptr && !(services_.settings.join && before->id_is_position);
      if (before->type != after.type || (keeps_ids && before->id != after.id)) {
        trial.damage = {file, features_differ()};
        return;
      }
      const PendingRepair pending = ledger_.pending_of(position);
      std::optional<Withdrawal> withdrawal =
          withdrawal_for({*before, after, pending, trial.unsteady.contains(position + shift)}, ledger_);
      if (!withdrawal) continue;
      if (withdrawal->entries.empty()) trial.damage = {file, withdrawal->why};
      trial.withdrawals.push_back(*std::move(withdrawal));
      if (trial.damage) return;
    }
  }

  void hand_over(Index file, const FileVerdict& as_written) {
    const Input& input = listing_.inputs[file];
    Errors errors;
    guarded(errors, [&] {
      if (has_failed(file)) return;
      FileVerdict& verdict = results_.files[file];
      const Notes of_destination = repairing_.destination.notes_on(input, *verdict.format);
      const std::shared_ptr<const Bytes> document = drafts_.proved(file);
      RepairedFile repaired = repairing_.destination.take(input, *verdict.format, document);
      if (!repaired.written) repaired.written = {.digest = {document->size(), sha256_of(*document)}};
      repaired.idle_checks = as_written.idle_checks;
      repaired.new_features = ledger_.features_added_to(file);
      verdict.repaired = std::move(repaired);
      add_notes(drafts_.notes_on(file), verdict);
      add_notes(of_destination, verdict);
    });
    if (!errors.empty()) fail(file, words_of(errors[0].cause));
    // The file has its reason already, and what keeps an old one from being removed would only repeat it.
    if (has_failed(file)) guarded(errors, [&] { repairing_.destination.go_without(input); });
  }

  void tell(Index file, const Spool& after, Index draft) {
    Spool::Cursor olds = results_.spool.in_files({file, 1});
    Spool::Cursor news = after.in_files({draft, 1});
    const bool is_unwritten = has_failed(file);
    for (int64_t position = olds.position(); const Verdict* before = olds.next(); ++position) {
      const Verdict& now = *news.next();
      PendingRepair pending = ledger_.pending_of(position);
      if (is_unwritten && pending.edits.empty() && pending.reasons.empty())
        pending.reasons.push_back({.obstacle = Obstacle::unwritable, .cause = {failure_of(file)}});
      std::optional<RepairRecord> record = record_of({*before, is_unwritten ? *before : now, pending}, ledger_);
      if (!record) {
        told_.add(*before);
        continue;
      }
      Verdict verdict = *before;
      verdict.repair = std::move(record);
      if (services_.settings.serves_a_contract() && !is_unwritten)
        verdict.written = {now.errors, now.primitives, now.not_validated, now.not_reached, now.building_lods};
      told_.add(verdict);
    }
  }

  const Listing& listing_;
  const Services& services_;
  const Repairing& repairing_;
  bool draws_;
  TerrainFile* terrain_;
  Results& results_;
  Ledger& ledger_;
  Drafts drafts_;
  std::unique_ptr<Bystanders> bystanders_;
  Index bystanders_of_ = 0;
  Spool told_;
};

/// A repair reads its inputs several times, so each database is copied when it is first opened. `notes` then gets
/// what there is to say of each copy.
Listing with_excerpts(Listing listing, const Settings& settings, std::map<Index, Notes>& notes) {
  for (Index file = 0; file < listing.inputs.size(); ++file) {
    Input& input = listing.inputs[file];
    if (!input.connection) continue;
    input.is_excerpt = true;
    input.make_content = [&settings, &of_copy = notes[file], connection = std::exchange(input.connection, {}),
                          copy = std::make_shared<Bytes>()] {
      if (copy->size() == 0) {
        Bytes bytes;
        write_through([&](std::string_view piece) { bytes.append(piece); },
                      [&](Output& output) { of_copy = write_excerpt(output, *connection, settings); });
        bytes.seal();
        *copy = std::move(bytes);
      }
      return std::shared_ptr<const Bytes>(copy);
    };
  }
  return listing;
}

}  // namespace

Results validate_and_repair(const Listing& given, const Services& services, RunOptions options,
                            const Repairing& repairing) {
  Settings settings = services.settings;
  settings.repairs = settings.keeps_provenance = true;
  const Services tracing{settings, services.nef, services.counts};
  options.keeps_verdicts = options.wanted.stamps = true;
  options.wanted.repairer = &repairing.repairer;
  TerrainFile terrain(services);
  if (options.terrain == nullptr) options.terrain = &terrain;

  std::map<Index, Notes> notes_on_excerpts;
  const Listing listing = with_excerpts(given, settings, notes_on_excerpts);
  Ledger ledger;
  int64_t position = 0;
  options.on_feature = [&, pass_on = options.on_feature](const FeatureResult& result) {
    if (result.pending) ledger.add({result.verdict.file, position}, result.verdict, *result.pending);
    ++position;
    if (pass_on) pass_on(result);
  };
  size_t opened = 0;
  options.on_opened = [&, pass_on = options.on_opened](const FileVerdict& file) {
    repairing.destination.expect(listing.inputs[opened++], *file.format);
    if (pass_on) pass_on(file);
  };
  Results results = validate(listing, tracing, options);
  ledger.seal();
  for (const auto& [file, notes] : notes_on_excerpts) add_notes(notes, results.files[file]);
  Prover(listing, tracing, repairing, options, results, ledger).run();
  return results;
}

}  // namespace v3d
